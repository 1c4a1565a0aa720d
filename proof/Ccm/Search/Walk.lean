import Ccm.Search.Gains
import Ccm.Search.Split

/-! The way down the tree: a column goes in, its set is judged, and the split goes on below. -/

namespace Ccm.Plan
open List
variable (p : Plan)

@[inline] def visit (below : Node → Flags → Work → Work) : Enter := fun node v free ⟨gain, degree, tally⟩ =>
  let degree := each (· + 1) degree (p.graph.column v)
  let set := v :: node.set
  let size := node.size + 1
  let bad := p.badWith degree v node.bad
  let tally := if bad < p.limit size then p.record node.share degree set tally else tally
  if size + 1 < p.limits.size then
    let (gain, closers) := p.addGains free degree v gain node.closers
    let ⟨gain, degree, tally⟩ := below { node with set, size, bad, closers } free ⟨gain, degree, tally⟩
    let gain := p.removeGains degree v gain
    ⟨gain, each (· - 1) degree (p.graph.column v), tally⟩
  else ⟨gain, each (· - 1) degree (p.graph.column v), tally⟩

/-- Puts out the columns that would be a third on one of these checks. -/
def barFull (degree checks : Array Nat) (free : Flags) : Flags :=
  checks.foldl (fun free c => if 2 ≤ degree.getD c 0 then (p.graph.row c).foldl Flags.clear free else free) free

/-- Counts the solutions that have from 1 to `depth` more columns. -/
def descend : (depth : Nat) → Node → Flags → Work → Work
  | 0, _, _, w => w
  | depth + 1, node, free, w =>
    let free := if p.elementaryOnly then p.barFull w.degree (p.graph.column (node.set.headD 0)) free else free
    p.grow (fun node v free w => p.visit (descend depth) node v free w) (p.graph.columns.size + p.H.rows) node free w

variable {p} {node : Node} {free : Flags} {w : Work} {v : Nat}

theorem visit_spec {below : Node → Flags → Work → Work} (valid : node.Valid p free.has) (isFree : free.has v) (at_ : w.At p node.set)
    (grows : ∀ (child : Node) (w : Work), child.set = v :: node.set → child.share = node.share → child.Valid p (free.clear v).has →
      w.At p child.set → p.Grown child.set child.share (free.clear v, w) (below child (free.clear v) w)) :
    (p.visit below node v (free.clear v) w).At p node.set ∧ ∀ key, (p.visit below node v (free.clear v) w).tally.get key =
      w.tally.get key + total p.n (without free.has v) (v :: node.set) (p.value node.share key) := by
  obtain ⟨gain, old, before⟩ := w
  unfold visit; dsimp -zeta only; extract_lets +onlyGivenNames degree set size bad tally
  have right : Tabulates degree p.H.rows (p.H.degree set) :=
    (at_.degree.each p.graph.nodup_column).congr fun c _ => by simp only [Graph.mem_column, set, Matrix.degree_cons]; grind
  have back {degree : Array Nat} (h : Tabulates degree p.H.rows (p.H.degree set)) :
      Tabulates (each (· - 1) degree (p.graph.column v)) p.H.rows (p.H.degree node.set) :=
    (h.each p.graph.nodup_column).congr fun c _ => by simp only [Graph.mem_column, set, Matrix.degree_cons]; grind
  have sized : size = set.length := congrArg (· + 1) valid.size
  have bad_eq : bad = p.H.bad p.kind set := by simp only [bad, valid.bad]; exact badWith_eq right
  have nodup : set.Nodup := nodup_cons.2 ⟨(valid.fresh v isFree).2, valid.nodup⟩
  have counted (key : Key) : tally.get key = before.get key + p.value node.share key set := by
    simp only [tally, bad_eq, sized, Int.ofNat_lt]; split
    · exact p.record_spec right nodup (cons_ne_nil _ _) ‹_›
    · have : p.value node.share key set = 0 := Classical.byContradiction fun ne => ‹¬ _ < _› (wants_of_value ne).within
      omega
  clear_value tally
  have less (u : Nat) := (@Flags.has_clear_iff free u v).1
  have old := valid.mono fun u hu => (less u hu).1
  split
  · let added := p.addGains (free.clear v) degree v gain node.closers
    have ⟨gains, closes⟩ := addGains_spec right at_.gain (fun u hu => (old.fresh u hu).1) old.closers
    have ⟨after, grown⟩ := grows { node with set, size, bad, closers := added.2 } ⟨added.1, degree, tally⟩ rfl rfl
      { old with
        nodup, size := sized, bad := bad_eq
        fresh := fun u hu => ⟨(old.fresh u hu).1, not_mem_cons_of_ne_of_not_mem (less u hu).2 (old.fresh u hu).2⟩
        closers := fun u hu two => closes u hu (by rwa [gains.get (old.fresh u hu).1])
        settled := fun c hc => by
          have ⟨a, b, c'⟩ := old.settled c hc
          exact ⟨a, by simpa [set, Matrix.degree_cons, (valid.settled c hc).2.2 v isFree] using b, c'⟩ } ⟨gains, right⟩
    refine ⟨⟨removeGains_spec after.degree after.gain, back after.degree⟩, fun key => ?_⟩
    have := grown key; have := counted key
    simp only [worth, Flags.has_clear, set, added] at *; omega
  · refine ⟨⟨at_.gain, back right⟩, fun key => ?_⟩
    rw [total_alone fun T _ ne => length_eq_zero_iff.1 ?_]
    · exact counted key
    have := (wants_of_value ne).small
    have := valid.size
    rw [length_append, length_cons] at *; omega

theorem barFull_spec {degree checks : Array Nat} {u : Nat} :
    (p.barFull degree checks free).has u ↔ free.has u ∧ ∀ c ∈ checks.toList, 2 ≤ degree.getD c 0 → ¬ p.H.one c u := by
  have cleared (l : List Nat) (free : Flags) : (l.foldl Flags.clear free).has u ↔ free.has u ∧ u ∉ l := by
    induction l generalizing free <;> grind [Flags.has_clear_iff]
  simp only [barFull, ← Array.foldl_toList]
  induction checks.toList generalizing free with
  | nil => simp
  | cons c l ih => refine Iff.trans ih ?_; have := p.graph.mem_row (c := c) (v := u); grind

theorem descend_spec {depth : Nat} (deep : p.limits.size ≤ node.set.length + depth + 1) (valid : node.Valid p free.has)
    (some : node.set ≠ []) (at_ : w.At p node.set) : p.Grown node.set node.share (free, w) (p.descend depth node free w) := by
  induction depth generalizing node free w with
  | zero =>
    refine grown_of_none (s := (free, w)) at_ fun T _ more wants => ?_
    have := wants.small; have := length_pos_iff.2 more
    rw [length_append] at *; omega
  | succ depth ih =>
    unfold descend; extract_lets fewer
    have leads : p.Leads node.set node.share (free, w) (fewer, w) := by
      simp only [fewer]; split
      case isFalse => exact .refl at_
      refine ⟨at_, fun u hu => (barFull_spec.1 hu).1, fun key => congrArg (_ + ·) (total_restrict (fun u hu => (barFull_spec.1 hu).1) ?_).symm⟩
      refine fun T picks ne u hu => barFull_spec.2 ⟨picks.free u hu, fun c _ two one => ?_⟩
      have below := p.graph.within c u one
      have := (wants_of_value ne).elementary ‹_› c (mem_range.2 below)
      have := Matrix.degree_pos.2 ⟨u, hu, one⟩
      rw [at_.degree.get below] at two; rw [Matrix.degree_append] at *; omega
    refine leads.grown (grow_spec (fun parent v free w same valid isFree at_ => ?_) (valid.mono leads.less) some at_)
    rw [← same] at at_ deep ⊢
    exact visit_spec valid isFree at_ fun child w set _ valid at_ => ih (by rw [set, length_cons]; omega) valid (by simp [set]) at_

end Ccm.Plan
