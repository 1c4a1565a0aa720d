import Ccm.Math.Total

/-!
The rule of orbits. A set with k columns in an orbit can be counted as 1/k at each of them, and then
all columns of the orbit get the same sum. Sums count in parts of 1/`unit`, so that they stay whole.
-/

namespace Ccm
open List
variable {n v : Nat} {g : Nat → Nat}

/-- `g` permutes the numbers below `n`, and fixes the others. -/
structure Permutes (n : Nat) (g : Nat → Nat) : Prop where
  perm : (range n).map g ~ range n
  beyond : ∀ u, n ≤ u → g u = u

theorem Permutes.id : Permutes n id := ⟨by simp, by simp⟩

theorem Permutes.below (h : Permutes n g) {u : Nat} : g u < n ↔ u < n := by
  have := h.beyond u
  have := h.perm.mem_iff (a := g u)
  grind

theorem Permutes.onto (h : Permutes n g) (u : Nat) : ∃ x, g x = u := by
  by_cases below : u < n
  · have := h.perm.symm.subset (mem_range.2 below); grind
  · exact ⟨u, h.beyond u (by omega)⟩

theorem Permutes.inj (h : Permutes n g) {u v : Nat} : g u = g v ↔ u = v := by
  have distinct := pairwise_iff_getElem.1 (h.perm.nodup_iff.2 nodup_range)
  simp only [length_map, length_range, getElem_map, getElem_range] at distinct
  have := distinct u v; have := distinct v u
  have := h.beyond u; have := h.beyond v
  have := @h.below _ _ u; have := @h.below _ _ v
  grind

theorem Permutes.mem_map (h : Permutes n g) {S : List Nat} : g v ∈ S.map g ↔ v ∈ S := by
  simp [h.inj]

theorem Permutes.countP (h : Permutes n g) (p : Nat → Bool) : (range n).countP (fun u => p (g u)) = (range n).countP p := by
  rw [← h.perm.countP_eq p, countP_map]; rfl

/-- A permutation that maps a set into itself also maps nothing else into it. -/
theorem Permutes.keeps (h : Permutes n g) {p : Nat → Bool} (into : ∀ u < n, p u → p (g u)) (u : Nat) : p (g u) = p u := by
  by_cases below : u < n
  · have same := congrArg (Nat.cast : Nat → Int) (h.countP p)
    have := le_sum (f := fun u => bit (p (g u)) - bit (p u)) (mem_range.2 below) (by grind [bit])
    simp only [sum_sub, countP_eq_sum] at this same
    grind [bit]
  · rw [h.beyond u (by omega)]

/-- `g` changes nothing of a total. -/
structure Keeps (n : Nat) (free : Nat → Bool) (I : List Nat) (F : List Nat → Int) (g : Nat → Nat) : Prop where
  permutes : Permutes n g
  free : ∀ u, free (g u) = free u
  fixed : I.map g = I
  value : ∀ S, F (S.map g) = F S

/-- What no symmetry changes is the same for `u` and `v`. -/
def Joined (symmetries : List (Nat → Nat)) (v u : Nat) : Prop :=
  ∀ f : Nat → Int, (∀ g ∈ symmetries, ∀ x, f (g x) = f x) → f u = f v

variable {F : List Nat → Int} {I : List Nat} {free : Nat → Bool}

/-- The total over the sets that hold `u`. -/
def through (n : Nat) (free : Nat → Bool) (I : List Nat) (F : List Nat → Int) (u : Nat) : Int :=
  total n free I fun S => bit (u ∈ S) * F S

theorem unordered_mem (u : Nat) : Unordered fun S => bit (u ∈ S) := fun _ _ h => by simp [h.mem_iff]

theorem through_image (hF : Unordered F) (h : Keeps n free I F g) (u : Nat) :
    through n free I F (g u) = through n free I F u := by
  have : ((range n).filter free).map g ~ (range n).filter free := by
    simpa [filter_map, Function.comp_def, h.free] using h.permutes.perm.filter free
  rw [through, total, ← over_perm ((unordered_mem _).mul hF) this]
  conv => lhs; rw [← h.fixed]
  simp only [over_map, h.permutes.mem_map, h.value]; rfl

theorem through_eq (hF : Unordered F) (below : v < n) (isFree : free v) (notIn : v ∉ I) :
    through n free I F v = total n (without free v) (v :: I) F := by
  rw [through, total_split ((unordered_mem _).mul hF) below isFree, total_zero, Int.zero_add]
  · exact total_congr (by simp)
  · intro T picks
    have := picks.free v
    grind [without, bit]

/-- What a set counts for, in a case whose orbit has `size` columns. -/
def factor (unit size : Nat) (inOrbit : Nat → Bool) (S : List Nat) : Nat := unit / S.countP inOrbit * size

theorem total_orbit {unit : Nat} {K : List Nat} {inK : Nat → Bool} {symmetries : List (Nat → Nat)}
    (hF : Unordered F) (divides : ∀ S, F S ≠ 0 → ∀ k, 0 < k → k ≤ S.length → k ∣ unit)
    (fresh : ∀ u, free u → u ∉ I) (below : v < n) (isFree : free v)
    (nodup : K.Nodup) (mem : ∀ u, inK u ↔ u ∈ K) (allFree : ∀ u ∈ K, free u) (joined : ∀ u ∈ K, Joined symmetries v u)
    (keeps : ∀ g ∈ symmetries, Keeps n free I F g ∧ ∀ u, inK (g u) = inK u) :
    total n free I (fun S => unit * F S) = total n (fun u => free u && !inK u) I (fun S => unit * F S) +
      total n (without free v) (v :: I) fun S => factor unit K.length inK S * F S := by
  let G (S : List Nat) : Int := (unit / S.countP inK : Nat) * F S
  have hG : Unordered G := Unordered.mul (fun _ _ h => by simp only [h.countP_eq]) hF
  have same : ∀ u ∈ K, through n free I G u = through n free I G v := fun u hu =>
    joined u hu _ fun g hg => through_image hG { (keeps g hg).1 with
      value := fun S => by simp only [G, countP_map, Function.comp_def, (keeps g hg).2, (keeps g hg).1.value] }
  have noneIn : I.countP inK = 0 := countP_eq_zero.2 (by grind)
  have parts : total n free I (fun S => unit * F S) =
      total n free I (fun S => bit (S.countP inK = 0) * (unit * F S)) + sum K (through n free I G) := by
    unfold through total over
    rw [sum_swap, ← sum_add]
    refine sum_congr fun T hT => ?_
    have count : K.countP (· ∈ T ++ I) = (T ++ I).countP inK := by
      rw [countP_append, noneIn, countP_congr (q := (· ∈ T)) (by grind), countP_mem_comm nodup (picks_of_mem hT).nodup]
      exact countP_congr (by simp [mem])
    dsimp only
    rw [sum_mul, ← countP_eq_sum, count]
    generalize T ++ I = S
    by_cases none : S.countP inK = 0
    · simp only [none]; simp
    by_cases zero : F S = 0
    · simp [G, zero]
    have := Nat.mul_div_cancel' (divides S zero (S.countP inK) (by omega) countP_le_length)
    simp only [G, none, ← Int.mul_assoc, ← Int.natCast_mul, this]; simp
  rw [parts, sum_congr same, sum_const, through_eq hG below isFree (fresh v isFree)]
  congr 1
  · rw [total_restrict (free' := fun u => free u && !inK u) (by grind)]
    · refine total_congr fun T picks => ?_
      have : T.countP inK = 0 := countP_eq_zero.2 (by have := picks.free; grind)
      simp only [countP_append, this, noneIn]; simp
    · intro T picks ne
      have : (T ++ I).countP inK = 0 := by grind [bit]
      have := countP_eq_zero.1 this
      have := picks.free
      grind
  · rw [total, over, ← mul_sum]
    exact sum_congr fun T _ => by simp only [factor, G, Int.natCast_mul]; ac_rfl

end Ccm
