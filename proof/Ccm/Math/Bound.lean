import Ccm.Statement
import Ccm.Math.Sum

/-!
The counting bound. `I` is a set and `T` is the new columns that join it. A new column mends at most
as many bad checks as it is on, and it spoils each other check on which it is the only new one.
-/

namespace Ccm
open List

/-- The even checks that a column of this weight needs. -/
@[inline] def Kind.need : Kind → Nat → Nat
  | .absorbing, weight => weight / 2 + 1
  | .leafless, _ => 2
  | _, _ => 0

@[inline] def Kind.isStopping : Kind → Bool
  | .stopping => true
  | _ => false

/-- Whether a check of this degree counts against the budget. -/
@[inline] def Kind.isBad (kind : Kind) (degree : Nat) : Bool :=
  if kind.isStopping then degree = 1 else degree % 2 = 1

theorem Kind.odd_of_bad {kind : Kind} {d : Nat} (h : kind.isBad d) : d % 2 = 1 := by grind [isBad]

/--
The most by which a new column lowers the number of bad checks, if it is on `gain` of them and shares
at most `help` checks with other new columns. One that cannot get its even checks is in no set, so any
value would be right for it.
-/
@[inline] def Kind.profit (kind : Kind) (weight gain help : Nat) : Int :=
  if kind.isStopping then gain
  else if gain + help < kind.need weight then -4096
  else (gain : Int) - (weight - (gain + help) : Nat)

theorem Kind.profit_le {kind : Kind} {w g help : Nat} : kind.profit w g help ≤ g := by grind [profit]

theorem Kind.profit_mono {kind : Kind} {w w' g g' help : Nat} (able : kind.need w ≤ g + help) (lighter : w' ≤ w)
    (more : g ≤ g') : kind.profit w g help ≤ kind.profit w' g' help := by
  cases kind <;> simp only [profit, need, isStopping] at * <;> grind

namespace Matrix
variable (H : Matrix) (kind : Kind) (S : List Nat)

def weight (v : Nat) : Nat := (H.checksOf v).length
def bad : Nat := H.checks.countP fun c => kind.isBad (H.degree S c)
def gain (v : Nat) : Nat := (H.checksOf v).countP fun c => kind.isBad (H.degree S c)
def profit (help v : Nat) : Int := kind.profit (H.weight v) (H.gain kind S v) help

/-- No two columns have more than `s` checks in common. -/
def SharesAtMost (s : Nat) : Prop := ∀ u v, u ≠ v → (H.checksOf v).countP (H.one · u) ≤ s

variable {H kind S} {I T : List Nat} {c v s help : Nat}

theorem mem_checks : c ∈ H.checks ↔ c < H.rows := mem_range
theorem mem_checksOf : c ∈ H.checksOf v ↔ c < H.rows ∧ H.one c v := by simp [checksOf, checks]
theorem nodup_checksOf : (H.checksOf v).Nodup := nodup_range.filter _
theorem degree_append : H.degree (T ++ I) c = H.degree T c + H.degree I c := countP_append
theorem degree_cons : H.degree (v :: I) c = H.degree I c + if H.one c v then 1 else 0 := countP_cons
theorem degree_pos : 0 < H.degree S c ↔ ∃ v ∈ S, H.one c v := countP_pos_iff

theorem bad_nil : H.bad kind [] = 0 := by simp [bad, degree, Kind.isBad]
theorem gain_nil : H.gain kind [] v = 0 := by simp [gain, degree, Kind.isBad]

theorem below_of_one (h : H.one c v) : v < H.columns.length := by grind [one]

theorem odd_add_even : H.oddAt S v + H.evenAt S v = H.weight v := by
  rw [weight, length_eq_countP_add_countP (fun c => H.degree S c % 2 = 1), oddAt, evenAt]
  congr 1; exact countP_congr (by simp)

theorem need_le (h : H.OfKind S kind) (mem : v ∈ S) : kind.need (H.weight v) ≤ H.evenAt S v := by
  have := @odd_add_even H S v
  cases kind <;> simp only [Kind.need, Nat.zero_le] <;> have := h v mem <;> omega

/-- The checks of `v` that were even, and have no other new column. -/
def spoiled (H : Matrix) (I T : List Nat) (v : Nat) : Nat :=
  (H.checksOf v).countP fun c => H.degree T c = 1 ∧ H.degree I c % 2 = 0

theorem sum_over_columns (p : Nat → Bool) :
    sum T (fun v => (H.checksOf v).countP p) = sum H.checks fun c => H.degree T c * bit (p c) := by
  simp only [countP_eq_sum, checksOf, sum_filter, degree]
  rw [sum_swap]; simp only [sum_mul]

theorem weight_le (shares : H.SharesAtMost s) (nodup : T.Nodup) (mem : v ∈ T) (enough : (T.length - 1) * s ≤ help) :
    H.weight v ≤ H.spoiled I T v + H.oddAt I v + help := by
  have others : sum (H.checksOf v) (fun c => H.degree (T.erase v) c) ≤ ((T.length - 1) * s : Nat) := by
    simp only [degree, countP_eq_sum]
    rw [sum_swap, Int.natCast_mul, ← length_erase_of_mem mem, ← sum_const]
    refine sum_le fun u hu => ?_
    rw [← countP_eq_sum]
    exact Int.ofNat_le.2 (shares u v (nodup.mem_erase_iff.1 hu).1)
  have : sum (H.checksOf v) (fun _ => 1) ≤
      H.spoiled I T v + H.oddAt I v + sum (H.checksOf v) fun c => H.degree (T.erase v) c := by
    simp only [spoiled, oddAt, countP_eq_sum, ← sum_add]
    refine sum_le fun c hc => ?_
    have : H.degree T c = H.degree (v :: T.erase v) c := (perm_cons_erase mem).countP_eq _
    rw [degree_cons, if_pos (mem_checksOf.1 hc).2] at this
    grind [bit]
  rw [sum_const] at this
  rw [weight]; omega

theorem spoiled_le : H.spoiled I T v ≤ H.oddAt (T ++ I) v :=
  countP_mono_left fun c _ => by simp only [degree_append, decide_eq_true_eq]; omega

theorem gain_eq (h : kind.isStopping = false) : H.gain kind I v = H.oddAt I v := by
  simp [gain, oddAt, Kind.isBad, h]

/-- A new column is able to get its even checks. -/
theorem need_le_help (shares : H.SharesAtMost s) (nodup : T.Nodup) (enough : (T.length - 1) * s ≤ help)
    (ofKind : H.OfKind (T ++ I) kind) (mem : v ∈ T) : kind.need (H.weight v) ≤ H.gain kind I v + help := by
  cases h : kind.isStopping
  · have := weight_le (I := I) shares nodup mem enough
    have := need_le ofKind (mem_append_left I mem)
    have := @spoiled_le H I T v
    have := @odd_add_even H (T ++ I) v
    rw [gain_eq h]; omega
  · cases kind <;> simp_all [Kind.isStopping, Kind.need]

/-- The rule "bound". -/
theorem bad_le (shares : H.SharesAtMost s) (nodup : T.Nodup) (enough : (T.length - 1) * s ≤ help)
    (ofKind : H.OfKind (T ++ I) kind) : H.bad kind I ≤ H.bad kind (T ++ I) + sum T (H.profit kind I help) := by
  cases h : kind.isStopping
  · have each : sum T (fun v => H.oddAt I v - H.spoiled I T v) ≤ sum T (H.profit kind I help) := sum_le fun v mem => by
      have := weight_le (I := I) shares nodup mem enough
      have := need_le_help shares nodup enough ofKind mem
      simp only [profit, Kind.profit, h, gain_eq h] at *
      grind
    refine Int.le_trans ?_ (Int.add_le_add_left each _)
    simp only [sum_sub, oddAt, spoiled, sum_over_columns]
    simp only [bad, countP_eq_sum, ← sum_sub, ← sum_add, Kind.isBad, h, degree_append]
    exact sum_le fun c _ => by grind [bit]
  · unfold profit
    simp only [Kind.profit, h, if_true, gain, sum_over_columns]
    simp only [bad, countP_eq_sum, ← sum_add, Kind.isBad, h, degree_append]
    exact sum_le fun c _ => by grind [bit]

end Matrix
end Ccm
