import Ccm.Math.Bound
import Ccm.Search.Table

/-! A matrix as its Tanner graph, with the neighbours of each column and each check at hand. -/

namespace Ccm
open List

/-- Whether the numbers ascend strictly, from `least` to below `n`. -/
def ascends (n least : Nat) : List Nat → Bool
  | [] => true
  | x :: rest => least ≤ x && x < n && ascends n (x + 1) rest

theorem ascends_spec {n least : Nat} {l : List Nat} (h : ascends n least l) :
    l.Pairwise (· < ·) ∧ ∀ x ∈ l, least ≤ x ∧ x < n := by
  induction l generalizing least with
  | nil => simp
  | cons x l ih =>
    simp only [ascends, Bool.and_eq_true, decide_eq_true_eq] at h
    have ⟨sorted, within⟩ := ih h.2
    exact ⟨pairwise_cons.2 ⟨fun y hy => (within y hy).1, sorted⟩, by grind⟩

structure Graph (H : Matrix) where
  columns : Array (Array Nat)
  rows : Array (Array Nat)
  columns_eq : ∀ v, (columns.getD v #[]).toList = H.checksOf v
  rows_eq : Tabulates rows H.rows fun c => ((range H.columns.length).filter (H.one c)).toArray
  within : ∀ c v, H.one c v → c < H.rows

namespace Graph
variable {H : Matrix}

def transpose (m n : Nat) (columns : Array (Array Nat)) : Array (List Nat) :=
  (range n).foldr (fun v rows => each (v :: ·) rows (columns.getD v #[])) (Array.replicate m [])

theorem transpose_spec {n : Nat} {columns : Array (Array Nat)} (h : ∀ v, (columns.getD v #[]).toList = H.checksOf v) :
    Tabulates (transpose H.rows n columns) H.rows fun c => (range n).filter (H.one c) := by
  rw [transpose]
  induction range n with
  | nil => exact .replicate
  | cons v l ih =>
    refine (ih.each (h v ▸ Matrix.nodup_checksOf)).congr fun c hc => ?_
    simp only [h, Matrix.mem_checksOf, filter_cons, hc, true_and]

/-- There is none unless the rows of each column ascend, within the matrix. -/
def of (H : Matrix) : Option (Graph H) :=
  if h : H.columns.all (ascends H.rows 0) then
    let columns := (H.columns.map List.toArray).toArray
    have good (v : Nat) : ascends H.rows 0 (H.columns.getD v []) := by
      cases hv : H.columns[v]? <;> simp only [getD_eq_getElem?_getD, hv]
      · rfl
      · exact all_eq_true.1 h _ (mem_of_getElem? hv)
    have columns_eq (v : Nat) : (columns.getD v #[]).toList = H.checksOf v := by
      have ⟨sorted, below⟩ := ascends_spec (good v)
      refine Eq.trans ?_ (eq_filter_range sorted fun c hc => (below c hc).2)
      cases hv : H.columns[v]? <;> simp [columns, hv]
    some {
      columns, columns_eq
      rows := (transpose H.rows H.columns.length columns).map List.toArray
      rows_eq := by
        have := transpose_spec (n := H.columns.length) columns_eq
        exact ⟨by simp [this.size], fun c hc => by simp only [Array.getElem?_map, this.entry c hc]; rfl⟩
      within := fun c v one => ((ascends_spec (good v)).2 c (of_decide_eq_true one)).2 }
  else none

variable (G : Graph H) {c v u : Nat}

@[inline] def column (v : Nat) : Array Nat := G.columns.getD v #[]
@[inline] def row (c : Nat) : Array Nat := G.rows.getD c #[]

theorem column_eq : (G.column v).toList = H.checksOf v := G.columns_eq v
theorem size_column : (G.column v).size = H.weight v := by rw [← Array.length_toList, column_eq]; rfl
theorem nodup_column : (G.column v).toList.Nodup := G.column_eq ▸ Matrix.nodup_checksOf

theorem mem_column : c ∈ (G.column v).toList ↔ H.one c v := by
  rw [column_eq, Matrix.mem_checksOf]; exact ⟨(·.2), fun h => ⟨G.within c v h, h⟩⟩

theorem row_eq : (G.row c).toList = (range H.columns.length).filter (H.one c) := by
  by_cases below : c < H.rows
  · rw [row, G.rows_eq.get below]
  · have := G.rows_eq.size; have := G.within c
    rw [filter_eq_nil_iff.2 (by grind)]; grind [row]

theorem nodup_row : (G.row c).toList.Nodup := G.row_eq ▸ nodup_range.filter _

theorem mem_row : v ∈ (G.row c).toList ↔ H.one c v := by
  rw [row_eq, mem_filter, mem_range]; exact ⟨(·.2), fun h => ⟨Matrix.below_of_one h, h⟩⟩

/-- Changes the entry of each column once for each chosen check that it shares with `v`. -/
@[inline] def sweep (step : Nat → Nat) (chosen : Nat → Bool) (v : Nat) (a : Array Nat) : Array Nat :=
  (G.column v).foldl (fun a c => if chosen c then each step a (G.row c) else a) a

/-- How often `sweep` changes the entry of `u`. -/
def swept (H : Matrix) (chosen : Nat → Bool) (v u : Nat) : Nat := (H.checksOf v).countP fun c => chosen c && H.one c u

variable {a : Array Nat} {n : Nat} {f : Nat → Nat} {chosen : Nat → Bool}

theorem sweep_spec (by_ : Nat → Nat → Nat) (zero : ∀ x, by_ x 0 = x) (more : ∀ x k, by_ (by_ x 1) k = by_ x (k + 1))
    (h : Tabulates a n f) : Tabulates (G.sweep (by_ · 1) chosen v a) n fun u => by_ (f u) (swept H chosen v u) := by
  unfold sweep swept
  rw [← Array.foldl_toList, column_eq]
  induction H.checksOf v generalizing a f with
  | nil => simpa [zero] using h
  | cons c l ih =>
    rw [foldl_cons]; split
    · exact (ih (h.each G.nodup_row)).congr (by simp only [mem_row]; grind)
    · exact (ih h).congr (by grind)

theorem sweep_up (h : Tabulates a n f) : Tabulates (G.sweep (· + 1) chosen v a) n fun u => f u + swept H chosen v u :=
  G.sweep_spec (· + ·) (by omega) (by omega) h

theorem sweep_down (h : Tabulates a n f) : Tabulates (G.sweep (· - 1) chosen v a) n fun u => f u - swept H chosen v u :=
  G.sweep_spec (· - ·) (by omega) (by omega) h

/-- The larger of `most` and what the columns `l` share with any other. `common` is all zero. -/
def mostShared : (l : List Nat) → (common : Array Nat) → (most : Nat) → Nat
  | [], _, most => most
  | v :: l, common, most =>
    let common := G.sweep (· + 1) (fun _ => true) v common
    let most := (G.column v).foldl (init := most) fun most c =>
      (G.row c).foldl (init := most) fun most u => max most (if u = v then 0 else common.getD u 0)
    mostShared l (G.sweep (· - 1) (fun _ => true) v common) most

theorem mostShared_le {l : List Nat} {most s : Nat} (zero : Tabulates a H.columns.length fun _ => 0)
    (h : G.mostShared l a most ≤ s) : most ≤ s ∧ ∀ v ∈ l, ∀ u, u ≠ v → (H.checksOf v).countP (H.one · u) ≤ s := by
  have largest (f : Nat → Nat) (l : List Nat) (x : Nat) : l.foldl (fun x u => max x (f u)) x ≤ s ↔ x ≤ s ∧ ∀ u ∈ l, f u ≤ s := by
    induction l generalizing x <;> simp [*, Nat.max_le, and_assoc]
  induction l generalizing a most with
  | nil => simpa [mostShared] using h
  | cons v l ih =>
    have up := G.sweep_up (chosen := fun _ => true) (v := v) zero
    have ⟨here, rest⟩ := ih ((G.sweep_down up).congr (by omega)) h
    simp only [← Array.foldl_toList, ← foldl_flatMap (f := fun c => (G.row c).toList), largest] at here
    refine ⟨here.1, forall_mem_cons.2 ⟨fun u ne => ?_, rest⟩⟩
    rcases Nat.eq_zero_or_pos ((H.checksOf v).countP (H.one · u)) with none | some
    · omega
    obtain ⟨c, hc, one⟩ := countP_pos_iff.1 some
    have := here.2 u (mem_flatMap.2 ⟨c, G.column_eq ▸ hc, G.mem_row.2 one⟩)
    rw [if_neg ne, up.get (Matrix.below_of_one one)] at this
    simpa [swept] using this

/-- The most checks that two columns have in common. -/
def shared : Nat := G.mostShared (range H.columns.length) (Array.replicate H.columns.length 0) 0

theorem shared_spec : H.SharesAtMost G.shared := fun u v ne => by
  by_cases below : v < H.columns.length
  · exact (G.mostShared_le .replicate (Nat.le_refl _)).2 v (mem_range.2 below) u ne
  · rw [countP_eq_zero.2 fun c hc => absurd (Matrix.below_of_one (Matrix.mem_checksOf.1 hc).2) below]; omega

end Graph
end Ccm
