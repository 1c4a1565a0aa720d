import Ccm.Search.State

/-! Tests the symmetries of a certificate, and finds their orbits. -/

namespace Ccm
open List

/-- The map with these images. It fixes all numbers beyond them. -/
@[inline] def image (images : Array Nat) (u : Nat) : Nat := images.getD u u

/-- Whether the numbers are flagged, and differ. -/
def allNew : List Nat → Flags → Bool
  | [], _ => true
  | u :: l, unused => unused.has u && allNew l (unused.clear u)

theorem allNew_spec {l : List Nat} {unused : Flags} (h : allNew l unused) : l.Nodup ∧ ∀ u ∈ l, unused.has u := by
  induction l generalizing unused with
  | nil => simp
  | cons u l ih =>
    rw [allNew, Bool.and_eq_true] at h
    have := ih h.2
    simp only [Flags.has_clear_iff] at this
    grind

def isPermutation (n : Nat) (images : Array Nat) : Bool := images.size = n && allNew images.toList (.below n)

theorem isPermutation_spec {n : Nat} {images : Array Nat} (h : isPermutation n images) : Permutes n (image images) := by
  simp only [isPermutation, Bool.and_eq_true, decide_eq_true_eq] at h
  have ⟨nodup, below⟩ := allNew_spec h.2
  simp only [Flags.has_below] at below
  have : (range n).map (image images) = images.toList := ext_getElem (by simp [h.1]) fun i _ below => by
    simp [image, show i < images.size from below]
  refine ⟨this ▸ (perm_ext_iff_of_nodup nodup nodup_range).2 fun u => ⟨fun hu => mem_range.2 (below u hu), fun hu => ?_⟩,
    fun u hu => by grind [image]⟩
  have count := length_le_countP (m := range n) (p := (· ∈ images.toList)) nodup
    fun u hu => ⟨mem_range.2 (below u hu), decide_eq_true hu⟩
  rw [Array.length_toList, h.1] at count
  exact of_decide_eq_true (countP_eq_length.1 (Nat.le_antisymm countP_le_length (by rwa [length_range])) u hu)

def Graph.isKeptBy {H : Matrix} (G : Graph H) (columns rows : Array Nat) : Bool :=
  isPermutation H.columns.length columns && isPermutation H.rows rows &&
    (range H.columns.length).all fun v => ((G.column v).toList.map (image rows)).mergeSort == (G.column (image columns v)).toList

theorem Graph.isKeptBy_spec {H : Matrix} {G : Graph H} {columns rows : Array Nat} (h : G.isKeptBy columns rows) :
    H.KeptBy (image columns) (image rows) := by
  simp only [isKeptBy, Bool.and_eq_true, all_eq_true, mem_range, beq_iff_eq] at h
  have g := isPermutation_spec h.1.1
  have r := isPermutation_spec h.1.2
  refine ⟨g, r, fun c v => Bool.eq_iff_iff.2 ?_⟩
  by_cases below : v < H.columns.length
  · rw [← G.mem_column, ← h.2 v below, mem_mergeSort, r.mem_map, G.mem_column]
  · exact ⟨fun one => absurd (g.below.1 (Matrix.below_of_one one)) below, fun one => absurd (Matrix.below_of_one one) below⟩

/-- The images of the columns under a symmetry that has been tested. -/
structure Symmetry (q : Question) where
  images : Array Nat
  keeps : q.Symmetry (image images)

variable {q : Question}

theorem Symmetry.permutes (g : Symmetry q) : Permutes q.n (image g.images) := g.keeps.1.choose_spec.columns

/-- Moves the free columns that the queue leads to from `free` to `found`. -/
def gather (symmetries : List (Symmetry q)) : (steps : Nat) → (queue found : List Nat) → (free : Flags) → List Nat × Flags
  | steps + 1, u :: queue, found, free =>
    if free.has u then gather symmetries steps (symmetries.map (image ·.images u) ++ queue) (u :: found) (free.clear u)
    else gather symmetries steps queue found free
  | _, _, found, free => (found, free)

theorem gather_spec {symmetries : List (Symmetry q)} {steps v : Nat} {queue found : List Nat} {free : Flags} {start : Nat → Bool}
    (joined : ∀ u, u ∈ queue ∨ u ∈ found → Joined (symmetries.map (image ·.images)) v u) (nodup : found.Nodup)
    (less : ∀ u, free.has u → start u) (mem : ∀ u, (start u && !free.has u) ↔ u ∈ found) :
    let (K, rest) := gather symmetries steps queue found free
    (∀ u ∈ K, Joined (symmetries.map (image ·.images)) v u) ∧ K.Nodup ∧ (∀ u, rest.has u → start u) ∧
      ∀ u, (start u && !rest.has u) ↔ u ∈ K := by
  fun_induction gather with
  | case1 steps u queue found free isFree ih =>
    have next : ∀ x ∈ symmetries.map (image ·.images u), Joined (symmetries.map (image ·.images)) v x :=
      forall_mem_map.2 fun g hg f same => (same _ (mem_map_of_mem hg) u).trans (joined u (by simp) f same)
    exact ih (by simp only [mem_append, mem_cons] at joined ⊢; grind) (by grind) (fun x hx => less x (Flags.has_clear_iff.1 hx).1)
      fun x => by have := mem x; have := less x; simp only [Flags.has_clear, without]; grind
  | case2 steps u queue found free _ ih => exact ih (by grind) nodup less mem
  | case3 => exact ⟨fun u hu => joined u (.inr hu), nodup, less, mem⟩

/-- An orbit is the columns that are free `before` its case, and not `after`. -/
structure Orbit where
  size : Nat
  (before after : Flags)

def Orbit.has (K : Orbit) (u : Nat) : Bool := K.before.has u && !K.after.has u

/-- The orbit of `v`, if that is free. -/
def Orbit.of (symmetries : List (Symmetry q)) (free : Flags) (v : Nat) : Option Orbit :=
  let (K, after) := gather symmetries (free.bytes.size * symmetries.length + 1) [v] [] free
  if free.has v && K.all fun u => symmetries.all fun g => !after.has (image g.images u) then some ⟨K.length, free, after⟩ else none

def factorial : Nat → Nat
  | 0 => 1
  | n + 1 => (n + 1) * factorial n

theorem factorial_pos {n : Nat} : 0 < factorial n := by induction n <;> simp [factorial, *]

theorem dvd_factorial {k n : Nat} (pos : 0 < k) (le : k ≤ n) : k ∣ factorial n := by
  induction n with
  | zero => omega
  | succ n ih =>
    by_cases same : k = n + 1
    · rw [same]; exact Nat.dvd_mul_right ..
    · exact Nat.dvd_mul_left_of_dvd (ih (by omega)) _

/-- A multiple of the size of every wanted set, and of all smaller numbers. -/
def Question.unit (q : Question) : Nat := factorial (q.limits.size - 1)

/-- The symmetries keep the state, and what each set counts for. -/
structure Respects (symmetries : List (Symmetry q)) (free : Flags) (I : List Nat) (share : List Nat → Nat) : Prop where
  free : ∀ g ∈ symmetries, ∀ u, free.has (image g.images u) = free.has u
  fixed : ∀ g ∈ symmetries, I.map (image g.images) = I
  share : ∀ g ∈ symmetries, ∀ S, share (S.map (image g.images)) = share S

theorem unordered_factor {unit size : Nat} {inK : Nat → Bool} : Unordered (factor unit size inK ·) :=
  fun _ _ h => by simp only [factor, h.countP_eq]

theorem unordered_times {f g : List Nat → Nat} (hf : Unordered (f ·)) (hg : Unordered (g ·)) :
    Unordered fun S => (f S * g S : Nat) := by
  simpa only [Int.natCast_mul] using hf.mul hg

/-- The rule "orbit". -/
theorem Orbit.of_spec {p : Plan} {symmetries : List (Symmetry p.toQuestion)} {free : Flags} {v : Nat} {K : Orbit} {I : List Nat}
    {share : List Nat → Nat} (h : Orbit.of symmetries free v = some K) (respects : Respects symmetries free I share)
    (fresh : ∀ u, free.has u → u < p.n ∧ u ∉ I) (unordered : Unordered (share ·)) :
    free.has v ∧ (∀ u, K.after.has u → free.has u) ∧ Respects symmetries K.after I share ∧ ∀ key,
      total p.n free.has I (p.value (fun S => p.unit * share S) key) =
        total p.n K.after.has I (p.value (fun S => p.unit * share S) key) +
        total p.n (without free.has v) (v :: I) (p.value (fun S => factor p.unit K.size K.has S * share S) key) := by
  have gathered := gather_spec (symmetries := symmetries) (steps := free.bytes.size * symmetries.length + 1) (v := v) (queue := [v])
    (found := []) (free := free) (start := free.has) (by simp +contextual [Joined]) nodup_nil (fun _ h => h) (by simp)
  rw [Orbit.of] at h
  generalize gather _ _ _ _ _ = result at h gathered
  obtain ⟨list, after⟩ := result
  obtain ⟨joined, nodup, less, mem⟩ := gathered
  simp only [Option.ite_none_right_eq_some, Bool.and_eq_true, all_eq_true, Option.some.injEq] at h
  obtain ⟨⟨isFree, closed⟩, rfl⟩ := h
  let inK (u : Nat) := free.has u && !after.has u
  have kept : ∀ g ∈ symmetries, ∀ u, inK (image g.images u) = inK u := fun g hg => g.permutes.keeps fun u _ hu => by
    have := closed u ((mem u).1 hu) g hg; have := respects.free g hg u; grind
  have rest : after.has = fun u => free.has u && !inK u := funext fun u => by
    cases h : after.has u <;> simp [inK, h, less]
  refine ⟨isFree, less, { respects with free := fun g hg u => by simp only [rest, kept g hg, respects.free g hg] }, fun key => ?_⟩
  have := total_orbit (F := p.value share key) (unit := p.unit) (inK := inK) (p.unordered_value unordered)
    (fun S ne k pos le => dvd_factorial pos (by have := (Plan.wants_of_value ne).small; omega))
    (fun u hu => (fresh u hu).2) (fresh v isFree).1 isFree nodup mem (by grind) joined
    (forall_mem_map.2 fun g hg => ⟨⟨g.permutes, respects.free g hg, respects.fixed g hg, fun S => by
      simp only [Plan.value, respects.share g hg, g.keeps.hits (.refl _)]⟩, kept g hg⟩)
  rw [← rest] at this
  unfold Plan.value at this ⊢
  simp only [Int.natCast_mul, Int.mul_assoc]; exact this

end Ccm
