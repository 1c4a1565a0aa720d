import Ccm.Math.Symmetry

/-! What a search counts: the wanted sets, by their class. -/

namespace Ccm
open List

namespace Matrix
variable {H : Matrix} {S : List Nat}

instance : Decidable (H.IsSet S) := by unfold IsSet; infer_instance

theorem IsSet.mem_subsets (h : H.IsSet S) : S ∈ subsets (range H.columns.length) := by
  rw [Ccm.mem_subsets, eq_filter_range h.2.1 h.2.2]; exact filter_sublist

theorem exactly_iff {k : Nat} {property : List Nat → Prop} [DecidablePred property] :
    H.Exactly k property ↔ (subsets (range H.columns.length)).countP (fun S => H.IsSet S ∧ property S) = k := by
  rw [countP_eq_length_filter]
  have nodup := (nodup_subsets (@nodup_range H.columns.length)).filter fun S => H.IsSet S ∧ property S
  have mem (S : List Nat) : S ∈ (subsets (range H.columns.length)).filter (fun S => H.IsSet S ∧ property S) ↔
      H.IsSet S ∧ property S := by
    simpa only [mem_filter, decide_eq_true_eq, and_iff_right_iff_imp] using fun h => h.1.mem_subsets
  exact ⟨fun ⟨all, size, distinct, has⟩ => size ▸ ((perm_ext_iff_of_nodup nodup distinct).2
    fun S => (mem S).trans (has S).symm).length_eq,
    fun size => ⟨_, size, nodup, mem⟩⟩

end Matrix

structure Question where
  H : Matrix
  kind : Kind
  elementaryOnly : Bool
  modulo : Option Matrix
  /-- A wanted set of size `a` has fewer bad checks than `limits[a]`: the budget plus 1, or 0. -/
  limits : Array Nat
  /-- If not, sets are counted by their size alone, as if b were 0. -/
  byClass : Bool

/-- The three counts of a class. -/
inductive Among where
  | all | elementary | fully
  deriving DecidableEq, Hashable

structure Key where
  (a b : Nat)
  among : Among
  deriving DecidableEq, Hashable

def Among.Has (H : Matrix) (S : List Nat) : Among → Prop
  | .all => True
  | .elementary => H.Elementary S
  | .fully => H.FullyAbsorbing S

namespace Question
variable (q : Question) (S : List Nat)

abbrev n : Nat := q.H.columns.length
@[inline] def limit (size : Nat) : Nat := q.limits.getD size 0

structure Wants : Prop where
  within : q.H.bad q.kind S < q.limit S.length
  connected : q.H.Connected S
  ofKind : q.H.OfKind S q.kind
  elementary : q.elementaryOnly → q.H.Elementary S
  counts : ∀ G ∈ q.modulo, ¬ G.SumOfRows S

def Files (key : Key) : Prop :=
  S ≠ [] ∧ q.Wants S ∧ S.length = key.a ∧ (if q.byClass then q.H.oddChecks S else 0) = key.b ∧ key.among.Has q.H S

open Classical in
/-- 1 if the set is counted under the key, and otherwise 0. -/
noncomputable def hits (key : Key) : Int := bit (q.Files S key)

/-- `g`, with some permutation of the rows of each, keeps both matrices. -/
def Symmetry (g : Nat → Nat) : Prop := (∃ r, q.H.KeptBy g r) ∧ ∀ G ∈ q.modulo, ∃ r, G.KeptBy g r

variable {q S} {key : Key}

theorem Wants.small (h : q.Wants S) : S.length < q.limits.size := by
  have := h.within; grind [limit]

theorem files_of_hits (h : q.hits S key ≠ 0) : q.Files S key := by grind [hits, bit]

theorem Symmetry.hits {g : Nat → Nat} {S' : List Nat} (symmetry : q.Symmetry g) (image : S' ~ S.map g) :
    q.hits S' key = q.hits S key := by
  obtain ⟨⟨r, h⟩, second⟩ := symmetry
  have size : S'.length = S.length := by simpa using image.length_eq
  have sums : (∀ G ∈ q.modulo, ¬ G.SumOfRows S') ↔ ∀ G ∈ q.modulo, ¬ G.SumOfRows S :=
    forall_congr' fun G => imp_congr_right fun mem => not_congr ((second G mem).choose_spec.sumOfRows image)
  have wants : q.Wants S' ↔ q.Wants S := by
    have parts (S) : q.Wants S ↔ _ ∧ _ ∧ _ ∧ _ ∧ _ :=
      ⟨fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩, fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩⟩
    rw [parts, parts, sums, size, h.bad image, h.connected image, h.ofKind image, h.elementary image]
  have has : key.among.Has q.H S' ↔ key.among.Has q.H S := by
    cases key.among <;> simp only [Among.Has, h.elementary image, h.fullyAbsorbing image]
  have : q.Files S' key ↔ q.Files S key := by
    simp only [Files, ne_eq, ← length_eq_zero_iff, size, wants, has, h.oddChecks image]
  exact congrArg bit (by simpa using this)

theorem unordered_hits : Unordered (q.hits · key) := fun _ _ h =>
  Symmetry.hits (g := id) ⟨⟨id, .id⟩, fun _ _ => ⟨id, .id⟩⟩ (by simpa using h)

/-- The total over all columns is the number of sets. -/
theorem exactly {k : Nat} {property : List Nat → Prop} (h : total q.n (fun _ => true) [] (q.hits · key) = k)
    (same : ∀ S, q.H.IsSet S → (q.Files S key ↔ property S)) : q.H.Exactly k property := by
  classical
  simp only [total, over, hits, append_nil, filter_eq_self.2 (fun _ _ => rfl), ← countP_eq_sum] at h
  refine Matrix.exactly_iff.2 (Eq.trans (countP_congr fun S mem => ?_) (Int.ofNat_inj.1 h))
  have sub := mem_subsets.1 mem
  have isSet (some : S ≠ []) : q.H.IsSet S := ⟨some, pairwise_lt_range.sublist sub, fun v hv => mem_range.1 (sub.subset hv)⟩
  simp only [decide_eq_true_eq]
  exact ⟨fun ⟨isSet, has⟩ => (same S isSet).2 has, fun files => ⟨isSet files.1, (same S (isSet files.1)).1 files⟩⟩

end Ccm.Question
