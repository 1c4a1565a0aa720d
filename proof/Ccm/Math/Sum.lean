/-! Sums of integers over lists. -/

namespace Ccm
open List
variable {α β : Type} {l m : List α} {f g : α → Int}

def sum : List α → (α → Int) → Int
  | [], _ => 0
  | a :: l, f => f a + sum l f

/-- 1 for true and 0 for false. -/
def bit (b : Bool) : Int := if b then 1 else 0

@[simp] theorem bit_true : bit true = 1 := rfl
@[simp] theorem bit_false : bit false = 0 := rfl
@[simp] theorem sum_nil : sum [] f = 0 := rfl
@[simp] theorem sum_cons {a : α} : sum (a :: l) f = f a + sum l f := rfl

theorem sum_append : sum (l ++ m) f = sum l f + sum m f := by
  induction l <;> simp [*, Int.add_assoc]

theorem sum_map {l : List β} {h : β → α} : sum (l.map h) f = sum l fun x => f (h x) := by
  induction l <;> simp [*]

theorem sum_add : sum l (fun x => f x + g x) = sum l f + sum l g := by
  induction l <;> simp [*]; omega

theorem sum_sub : sum l (fun x => f x - g x) = sum l f - sum l g := by
  induction l <;> simp [*]; omega

theorem sum_mul {c : Int} : sum l (fun x => f x * c) = sum l f * c := by
  induction l <;> simp [*, Int.add_mul]

theorem mul_sum {c : Int} : sum l (fun x => c * f x) = c * sum l f := by
  induction l <;> simp [*, Int.mul_add]

theorem sum_const {c : Int} : sum l (fun _ => c) = l.length * c := by
  induction l <;> simp [*, Int.add_mul, Int.add_comm]

theorem sum_le (h : ∀ x ∈ l, f x ≤ g x) : sum l f ≤ sum l g := by
  induction l with
  | nil => simp
  | cons a l ih => exact Int.add_le_add (h a (by simp)) (ih fun x hx => h x (by simp [hx]))

theorem sum_congr (h : ∀ x ∈ l, f x = g x) : sum l f = sum l g :=
  Int.le_antisymm (sum_le fun x hx => Int.le_of_eq (h x hx)) (sum_le fun x hx => Int.le_of_eq (h x hx).symm)

theorem sum_zero (h : ∀ x ∈ l, f x = 0) : sum l f = 0 := by
  simp [sum_congr h, sum_const]

theorem sum_nonneg (h : ∀ x ∈ l, 0 ≤ f x) : 0 ≤ sum l f := by
  simpa [sum_const] using sum_le h

theorem sum_swap {m : List β} {f : α → β → Int} :
    sum l (fun a => sum m (f a)) = sum m fun b => sum l fun a => f a b := by
  induction l <;> simp [*, sum_const, sum_add]

theorem sum_perm (h : l ~ m) : sum l f = sum m f := by
  induction h <;> simp [*]; omega

theorem sum_filter {p : α → Bool} : sum (l.filter p) f = sum l fun x => bit (p x) * f x := by
  induction l with
  | nil => rfl
  | cons a l ih => cases h : p a <;> simp [h, ih]

theorem countP_eq_sum {p : α → Bool} : (l.countP p : Int) = sum l fun x => bit (p x) := by
  induction l with
  | nil => rfl
  | cons a l ih => cases h : p a <;> simp [h, ih, Int.add_comm]

theorem sum_erase {l : List Nat} {f : Nat → Int} {a : Nat} (h : a ∈ l) : sum l f = f a + sum (l.erase a) f :=
  sum_perm (perm_cons_erase h)

theorem le_sum {l : List Nat} {f : Nat → Int} {a : Nat} (h : a ∈ l) (pos : ∀ x ∈ l, 0 ≤ f x) : f a ≤ sum l f := by
  have := sum_nonneg (l := l.erase a) fun x hx => pos x (mem_of_mem_erase hx)
  rw [sum_erase h]; omega

/-- Distinct terms that are not negative add up to no more than any list that holds them. -/
theorem sum_le_of_subset {l m : List Nat} {f : Nat → Int} (pos : ∀ x, 0 ≤ f x) (nodup : l.Nodup)
    (h : ∀ x ∈ l, f x ≠ 0 → x ∈ m) : sum l f ≤ sum m f := by
  induction l generalizing m with
  | nil => exact sum_nonneg fun x _ => pos x
  | cons a l ih =>
    rw [nodup_cons] at nodup
    by_cases zero : f a = 0
    · simpa [zero] using ih nodup.2 fun x hx => h x (by simp [hx])
    · have := ih (m := m.erase a) nodup.2 fun x hx ne =>
        (mem_erase_of_ne (by grind)).2 (h x (by simp [hx]) ne)
      rw [sum_erase (h a (by simp) zero), sum_cons]; omega

/-- Two ways to count what two lists have in common. -/
theorem countP_mem_comm {l m : List Nat} (hl : l.Nodup) (hm : m.Nodup) : l.countP (· ∈ m) = m.countP (· ∈ l) := by
  simp only [countP_eq_length_filter]
  exact ((perm_ext_iff_of_nodup (hl.filter _) (hm.filter _)).2 (by simp [and_comm])).length_eq

theorem length_le_countP {l m : List Nat} {p : Nat → Bool} (nodup : l.Nodup) (h : ∀ x ∈ l, x ∈ m ∧ p x) :
    l.length ≤ m.countP p := by
  have := sum_le_of_subset (m := m.filter p) (f := fun _ => 1) (by simp) nodup (by simpa using h)
  simp only [sum_const, countP_eq_length_filter] at *; omega

theorem eq_filter_range {l : List Nat} {n : Nat} (sorted : l.Pairwise (· < ·)) (below : ∀ v ∈ l, v < n) :
    l = (range n).filter (· ∈ l) :=
  Perm.eq_of_pairwise (le := (· < ·)) (by omega) sorted (pairwise_lt_range.filter _)
    ((perm_ext_iff_of_nodup (sorted.imp Nat.ne_of_lt) (nodup_range.filter _)).2 (by simpa using below))

end Ccm
