import Ccm.Math.Sum

/-!
A state of the search has the columns `I`, which are in, and some free ones. `total` adds up a
function over all sets that consist of `I` and any of the free columns. The search is a sequence of
equations between totals.
-/

namespace Ccm
open List

def subsets : List Nat → List (List Nat)
  | [] => [[]]
  | v :: l => subsets l ++ (subsets l).map (v :: ·)

theorem mem_subsets {l T : List Nat} : T ∈ subsets l ↔ T <+ l := by
  induction l generalizing T with
  | nil => simp [subsets]
  | cons v l ih => simp only [subsets, mem_append, mem_map, ih, sublist_cons_iff]; grind

theorem nodup_subsets {l : List Nat} (h : l.Nodup) : (subsets l).Nodup := by
  induction l with
  | nil => simp [subsets]
  | cons v l ih =>
    rw [nodup_cons] at h
    refine nodup_append.2 ⟨ih h.2, (ih h.2).map _ (by simp), ?_⟩
    simp only [mem_map, mem_subsets]
    rintro T sub _ ⟨U, _, rfl⟩ rfl
    exact h.1 (sub.subset (by simp))

/-- The value does not depend on the order of the columns. -/
def Unordered (F : List Nat → Int) : Prop := ∀ S S', S ~ S' → F S = F S'

theorem Unordered.mul {F G : List Nat → Int} (f : Unordered F) (g : Unordered G) : Unordered fun S => F S * G S :=
  fun S S' h => by simp only [f S S' h, g S S' h]

def over (free I : List Nat) (F : List Nat → Int) : Int := sum (subsets free) fun T => F (T ++ I)

variable {F G : List Nat → Int} {n v : Nat} {I T : List Nat} {free free' : Nat → Bool}

theorem over_cons {l : List Nat} (hF : Unordered F) : over (v :: l) I F = over l I F + over l (v :: I) F := by
  simp only [over, subsets, sum_append, sum_map]
  congr 1
  exact sum_congr fun T _ => hF _ _ perm_middle.symm

theorem over_perm {l m : List Nat} (hF : Unordered F) (h : l ~ m) : over l I F = over m I F := by
  induction h generalizing I with
  | nil => rfl
  | cons v _ ih => simp only [over_cons hF, ih]
  | swap u v l =>
    have : over l (u :: v :: I) F = over l (v :: u :: I) F :=
      sum_congr fun T _ => hF _ _ ((Perm.swap ..).append_left T)
    simp only [over_cons hF]; omega
  | trans _ _ first second => rw [first, second]

theorem over_map {l : List Nat} {g : Nat → Nat} : over (l.map g) (I.map g) F = over l I fun S => F (S.map g) := by
  have : subsets (l.map g) = (subsets l).map (·.map g) := by
    induction l <;> simp [subsets, *, Function.comp_def]
  simp [over, this, sum_map]

def total (n : Nat) (free : Nat → Bool) (I : List Nat) (F : List Nat → Int) : Int :=
  over ((range n).filter free) I F

/-- `T` is some of the free columns. -/
structure Picks (n : Nat) (free : Nat → Bool) (T : List Nat) : Prop where
  nodup : T.Nodup
  below : ∀ u ∈ T, u < n
  free : ∀ u ∈ T, free u

theorem Picks.mono (h : Picks n free' T) (less : ∀ u, free' u → free u) : Picks n free T :=
  ⟨h.nodup, h.below, fun u hu => less u (h.free u hu)⟩

theorem picks_of_mem (h : T ∈ subsets ((range n).filter free)) : Picks n free T := by
  have sub := mem_subsets.1 h
  have mem : ∀ u ∈ T, u < n ∧ free u := fun u hu => by simpa using sub.subset hu
  exact ⟨sub.nodup (nodup_range.filter _), fun u hu => (mem u hu).1, fun u hu => (mem u hu).2⟩

theorem total_congr (h : ∀ T, Picks n free T → F (T ++ I) = G (T ++ I)) : total n free I F = total n free I G :=
  sum_congr fun T mem => h T (picks_of_mem mem)

theorem total_zero (h : ∀ T, Picks n free T → F (T ++ I) = 0) : total n free I F = 0 :=
  sum_zero fun T mem => h T (picks_of_mem mem)

/-- The free columns but `v`. -/
def without (free : Nat → Bool) (v u : Nat) : Bool := u != v && free u

/-- The rule "split": a free column is out or in. -/
theorem total_split (hF : Unordered F) (below : v < n) (isFree : free v) :
    total n free I F = total n (without free v) I F + total n (without free v) (v :: I) F := by
  have : (range n).filter free ~ v :: (range n).filter (without free v) := by
    apply (perm_ext_iff_of_nodup (nodup_range.filter _) (nodup_cons.2 ⟨by simp [without], nodup_range.filter _⟩)).2
    grind [without]
  rw [total, over_perm hF this, over_cons hF]; rfl

/-- Columns that are in no set that counts may go out. -/
theorem total_restrict (less : ∀ u, free' u → free u)
    (h : ∀ T, Picks n free T → F (T ++ I) ≠ 0 → ∀ u ∈ T, free' u) : total n free I F = total n free' I F := by
  have filtered (l : List Nat) : subsets (l.filter free') = (subsets l).filter (·.all free') := by
    induction l with
    | nil => rfl
    | cons v l ih => cases hv : free' v <;> simp [subsets, hv, ih, filter_map, Function.comp_def]
  have : (range n).filter free' = ((range n).filter free).filter free' := by
    rw [filter_filter]; exact filter_congr fun u _ => by cases h : free' u <;> simp [less, h]
  rw [total, total, over, over, this, filtered, sum_filter]
  refine sum_congr fun T mem => ?_
  by_cases zero : F (T ++ I) = 0
  · simp [zero]
  · simp [all_eq_true.2 (h T (picks_of_mem mem) zero)]

/-- If no larger set counts, only `I` is left. -/
theorem total_alone (h : ∀ T, Picks n free T → F (T ++ I) ≠ 0 → T = []) : total n free I F = F I := by
  rw [total_restrict (free' := fun _ => false) (by simp) fun T picks ne => by simp [h T picks ne]]
  simp [total, over, subsets, filter_eq_nil_iff.2]

end Ccm
