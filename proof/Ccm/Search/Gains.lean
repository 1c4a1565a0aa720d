import Ccm.Search.State

/-! Keeps the gains, the closers and the number of bad checks right as a column goes in and out. -/

namespace Ccm
open List
variable {p : Plan} {I : List Nat} {v : Nat}

/-- Whether a check that has reached this degree has become bad, or stopped being so. -/
@[inline] def Kind.turnsBad (kind : Kind) (d : Nat) : Bool := kind.isBad d && !kind.isBad (d - 1)
@[inline] def Kind.turnsGood (kind : Kind) (d : Nat) : Bool := kind.isBad (d - 1) && !kind.isBad d

/-- The bad checks with some property, before and after `v` goes in. -/
theorem Matrix.bad_change (H : Matrix) (kind : Kind) (such : Nat → Bool) {degree : Nat → Nat}
    (right : Graph.Degrees H (v :: I) degree) :
    let lost := (H.checksOf v).countP fun c => kind.turnsGood (degree c) && such c
    let won := (H.checksOf v).countP fun c => kind.turnsBad (degree c) && such c
    let before := H.checks.countP fun c => kind.isBad (H.degree I c) && such c
    let after := H.checks.countP fun c => kind.isBad (H.degree (v :: I) c) && such c
    after + lost = before + won ∧ lost ≤ before := by
  unfold Graph.Degrees at right
  have mem : ∀ c ∈ H.checks, c < H.rows := fun _ => mem_checks.1
  simp only [checksOf, countP_filter]
  generalize H.checks = l at mem
  induction l with
  | nil => simp
  | cons c l ih =>
    rw [forall_mem_cons] at mem
    have := ih mem.2
    simp only [countP_cons, right c mem.1, degree_cons (c := c), Kind.turnsBad.eq_1 _ (H.degree I c + _),
      Kind.turnsGood.eq_1 _ (H.degree I c + _)]
    cases H.one c v <;> cases such c <;> grind

namespace Plan

theorem gain_change {degree : Array Nat} (right : Tabulates degree p.H.rows (p.H.degree (v :: I))) (u : Nat) :
    let lost := Graph.swept p.H (fun c => p.kind.turnsGood (degree.getD c 0)) v u
    let won := Graph.swept p.H (fun c => p.kind.turnsBad (degree.getD c 0)) v u
    p.H.gain p.kind (v :: I) u + lost = p.H.gain p.kind I u + won ∧ lost ≤ p.H.gain p.kind I u := by
  have (S : List Nat) : p.H.gain p.kind S u = p.H.checks.countP fun c => p.kind.isBad (p.H.degree S c) && p.H.one c u :=
    countP_filter
  simp only [this]
  exact p.H.bad_change p.kind (p.H.one · u) fun c hc => right.get hc

/-- The number of bad checks once `v` is in. The degrees count it already. -/
@[inline] def badWith (p : Plan) (degree : Array Nat) (v : Nat) (bad : Int) : Int :=
  bad + p.graph.countAt (degree.getD · 0) p.kind.turnsBad v - p.graph.countAt (degree.getD · 0) p.kind.turnsGood v

theorem badWith_eq {degree : Array Nat} (right : Tabulates degree p.H.rows (p.H.degree (v :: I))) :
    p.badWith degree v (p.H.bad p.kind I) = p.H.bad p.kind (v :: I) := by
  have := (p.H.bad_change (v := v) (I := I) p.kind (fun _ => true) fun _ _ => rfl).1
  simp only [Bool.and_true] at this
  simp only [badWith, p.graph.countAt_eq (fun c hc => right.get hc), Matrix.bad]; omega

/-- Adds 1 to the gains of a row from place `i` on, and notes the free columns that reach 2. -/
def raiseRow (free : Flags) (row : Array Nat) (i : Nat) (gain : Array Nat) (closers : Array Nat) : Array Nat × Array Nat :=
  if h : i < row.size then
    let u := row[i]
    if h : u < gain.size then
      let g := gain[u]
      raiseRow free row (i + 1) (gain.set u (g + 1)) (if g = 1 && free.has u then closers.push u else closers)
    else raiseRow free row (i + 1) gain closers
  else (gain, closers)

/-- The closers hold each free column with a gain of two or more. -/
def Closes (free : Flags) (s : Array Nat × Array Nat) : Prop := ∀ u, free.has u → 2 ≤ s.1.getD u 0 → u ∈ s.2

theorem raiseRow_spec {free : Flags} {row gain : Array Nat} {i : Nat} {closers : Array Nat} (h : Closes free (gain, closers)) :
    (raiseRow free row i gain closers).1 = (row.toList.drop i).foldl (change (· + 1)) gain ∧
      Closes free (raiseRow free row i gain closers) := by
  fun_induction raiseRow with
  | case1 i gain closers below u within g ih =>
    rw [drop_eq_getElem_cons (by simpa), foldl_cons, Array.getElem_toList, change, dif_pos within]
    exact ih fun x => by have := h x; simp only [Array.getD_eq_getD_getElem?] at *; grind
  | case2 i gain closers below u beyond ih =>
    rw [drop_eq_getElem_cons (by simpa), foldl_cons, Array.getElem_toList, change, dif_neg beyond]
    exact ih h
  | case3 i gain closers => rw [drop_of_length_le (by grind)]; exact ⟨rfl, h⟩

/-- Brings the gains and the closers up to date with `v`. It lowers first, so no closer comes twice. -/
def addGains (p : Plan) (free : Flags) (degree : Array Nat) (v : Nat) (gain : Array Nat) (closers : Array Nat) :
    Array Nat × Array Nat :=
  let gain := p.graph.sweep (· - 1) (fun c => p.kind.turnsGood (degree.getD c 0)) v gain
  let closers := closers.foldl (init := .emptyWithCapacity (2 * closers.size + 16)) fun kept u =>
    if 2 ≤ gain.getD u 0 && free.has u then kept.push u else kept
  (p.graph.column v).foldl (init := (gain, closers)) fun (gain, closers) c =>
    if p.kind.turnsBad (degree.getD c 0) then raiseRow free (p.graph.row c) 0 gain closers else (gain, closers)

def removeGains (p : Plan) (degree : Array Nat) (v : Nat) (gain : Array Nat) : Array Nat :=
  p.graph.sweep (· + 1) (fun c => p.kind.turnsGood (degree.getD c 0)) v <|
    p.graph.sweep (· - 1) (fun c => p.kind.turnsBad (degree.getD c 0)) v gain

variable {gain degree : Array Nat}

theorem addGains_spec {free : Flags} {closers : Array Nat} (right : Tabulates degree p.H.rows (p.H.degree (v :: I)))
    (gains : Tabulates gain p.n (p.H.gain p.kind I)) (below : ∀ u, free.has u → u < p.n)
    (closes : ∀ u, free.has u → 2 ≤ p.H.gain p.kind I u → u ∈ closers) :
    Tabulates (p.addGains free degree v gain closers).1 p.n (p.H.gain p.kind (v :: I)) ∧
      Closes free (p.addGains free degree v gain closers) := by
  have lowered := p.graph.sweep_down (chosen := fun c => p.kind.turnsGood (degree.getD c 0)) (v := v) gains
  have raised := (p.graph.sweep_up (chosen := fun c => p.kind.turnsBad (degree.getD c 0)) (v := v) lowered).congr
    (f' := p.H.gain p.kind (v :: I)) fun u _ => by have := gain_change right u; dsimp only at this; omega
  unfold addGains; extract_lets low kept
  have start : Closes free (low, kept) := fun u isFree two => by
    have mem : u ∈ closers := closes u isFree (by rw [lowered.get (below u isFree)] at two; omega)
    have (l : List Nat) (k : Array Nat) :
        u ∈ l ∨ u ∈ k → u ∈ l.foldl (fun kept u => if 2 ≤ low.getD u 0 && free.has u then kept.push u else kept) k := by
      induction l generalizing k with
      | nil => simp
      | cons x l ih => exact fun h => ih _ (by grind)
    simp only [kept, ← Array.foldl_toList]
    exact this _ _ (.inl mem.val)
  change Tabulates (p.graph.sweep _ _ v low) _ _ at raised
  clear_value kept low
  rw [Graph.sweep] at raised
  rw [← Array.foldl_toList] at raised ⊢
  generalize (p.graph.column v).toList = l at raised
  induction l generalizing low kept with
  | nil => exact ⟨raised, start⟩
  | cons c l ih =>
    simp only [foldl_cons] at raised ⊢
    split <;> rename_i turns
    · have ⟨same, closes⟩ := raiseRow_spec (row := p.graph.row c) (i := 0) start
      exact ih _ _ closes (by rw [same, drop_zero]; rwa [if_pos turns, each, ← Array.foldl_toList] at raised)
    · exact ih _ _ start (by rwa [if_neg turns] at raised)

theorem removeGains_spec (right : Tabulates degree p.H.rows (p.H.degree (v :: I)))
    (gains : Tabulates gain p.n (p.H.gain p.kind (v :: I))) : Tabulates (p.removeGains degree v gain) p.n (p.H.gain p.kind I) :=
  (p.graph.sweep_up (p.graph.sweep_down gains)).congr fun u _ => by have := gain_change right u; dsimp only at this; omega

end Plan
end Ccm
