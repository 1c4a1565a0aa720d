import Ccm.Search.Gains
import Ccm.Search.Split

/-! The way down the tree: a column goes in, its set is judged, and the split goes on below. -/

namespace Ccm
open List

/-- All threads walk the top of the tree, where thread 0 counts. A set of `cut` columns and all below it are left to one of them. -/
structure Crew where
  (threads cut : Nat)

def Crew.owner (crew : Crew) (S : List Nat) : Nat := (hash S >>> 16).toNat % crew.threads

/-- `ts` are the threads that come to a set of this size. -/
def Crew.Staffs (crew : Crew) (ts : List Nat) (size : Nat) : Prop :=
  if size < crew.cut then ts = range crew.threads ∧ 0 < crew.threads else ∃ t, ts = [t]

theorem sum_bit {ts : List Nat} {owner : Nat} (nodup : ts.Nodup) (mem : owner ∈ ts) (f : Nat → Int) :
    sum ts (fun t => bit (t = owner) * f t) = f owner := by
  rw [sum_erase mem, sum_zero fun t ht => by simp [(nodup.mem_erase_iff.1 ht).1]]; simp

namespace Plan
variable (p : Plan) (crew : Crew) (t : Nat)

@[inline] def visit (counts : Bool) (below : Node → Flags → Work → Work) : Enter := fun node v free ⟨gain, degree, tally⟩ =>
  let degree := each (· + 1) degree (p.graph.column v)
  let set := v :: node.set
  let size := node.size + 1
  let bad := p.badWith degree v node.bad
  let tally := if counts && bad < p.limit size then p.record node.share degree set tally else tally
  if size + 1 < p.limits.size then
    let (gain, closers) := p.addGains free degree v gain node.closers
    let ⟨gain, degree, tally⟩ := below { node with set, size, bad, closers } free ⟨gain, degree, tally⟩
    let gain := p.removeGains degree v gain
    ⟨gain, each (· - 1) degree (p.graph.column v), tally⟩
  else ⟨gain, each (· - 1) degree (p.graph.column v), tally⟩

/-- What thread `t` does of a visit. -/
@[inline] def enter (below : Node → Flags → Work → Work) : Enter := fun node v free w =>
  if node.size + 1 = crew.cut && t != crew.owner (v :: node.set) then { w with tally.passed := w.tally.passed + 1 }
  else p.visit (crew.cut ≤ node.size + 1 || t = 0) below node v free w

/-- Puts out the columns that would be a third on one of these checks. -/
def barFull (degree checks : Array Nat) (free : Flags) : Flags :=
  checks.foldl (fun free c => if 2 ≤ degree.getD c 0 then (p.graph.row c).foldl Flags.clear free else free) free

/-- Counts the solutions that have from 1 to `depth` more columns. -/
def descend : (depth : Nat) → Node → Flags → Work → Work
  | 0, _, _, w => w
  | depth + 1, node, free, w =>
    let free := if p.elementaryOnly then p.barFull w.degree (p.graph.column (node.set.headD 0)) free else free
    p.grow (fun node v free w => p.enter crew t (descend depth) node v free w)
      (p.graph.columns.size + p.graph.rows.size) node free w

variable {p crew} {ts : List Nat} {node : Node} {free : Flags} {W : Nat → Work} {v : Nat} {below : Nat → Node → Flags → Work → Work}

/-- `below` is right for the node that has `v` too. -/
def GrowsWith (p : Plan) (ts : List Nat) (below : Nat → Node → Flags → Work → Work) (node : Node) (v : Nat) (free : Flags) : Prop :=
  ∀ (child : Node) (W : Nat → Work), child.set = v :: node.set → child.share = node.share → child.Valid p (free.clear v).has →
    (∀ t, (W t).At p child.set) → p.Grown ts child.set child.share (free.clear v, W) fun t => below t child (free.clear v) (W t)

theorem visit_spec {counts : Nat → Bool} (once : sum ts (fun t => bit (counts t)) = 1) (valid : node.Valid p free.has)
    (isFree : free.has v) (at_ : ∀ t, (W t).At p node.set) (grows : p.GrowsWith ts below node v free) :
    p.Entered ts node v free W fun t => p.visit (counts t) (below t) node v (free.clear v) (W t) := by
  have ⟨gain, old, gains, degrees, tables⟩ := same_tables at_
  let degree := each (· + 1) old (p.graph.column v)
  let set := v :: node.set
  let bad := p.badWith degree v node.bad
  let tally (t : Nat) :=
    if counts t && bad < p.limit (node.size + 1) then p.record node.share degree set (W t).tally else (W t).tally
  have right : Tabulates degree p.H.rows (p.H.degree set) :=
    (tables.degree.each p.graph.nodup_column).congr fun c _ => by simp only [Graph.mem_column, set, Matrix.degree_cons]; grind
  have back {degree : Array Nat} (h : Tabulates degree p.H.rows (p.H.degree set)) :
      Tabulates (each (· - 1) degree (p.graph.column v)) p.H.rows (p.H.degree node.set) :=
    (h.each p.graph.nodup_column).congr fun c _ => by simp only [Graph.mem_column, set, Matrix.degree_cons]; grind
  have sized : node.size + 1 = set.length := congrArg (· + 1) valid.size
  have bad_eq : bad = p.H.bad p.kind set := by simp only [bad, valid.bad]; exact badWith_eq right
  have nodup : set.Nodup := nodup_cons.2 ⟨(valid.fresh v isFree).2, valid.nodup⟩
  have counted (key : Key) : sum ts (fun t => (tally t).get key) = tallied ts W key + p.value node.share key set := by
    rw [← Int.one_mul (p.value ..), ← once, ← sum_mul, tallied, ← sum_add]
    refine sum_congr fun t _ => ?_
    cases h : counts t <;> simp only [tally, h, bad_eq, sized, Int.ofNat_lt]
    · simp
    by_cases within : p.H.bad p.kind set < p.limit set.length
    · simpa [within, value] using p.record_spec right nodup (cons_ne_nil _ _) within
    · have : p.value node.share key set = 0 := Classical.byContradiction fun ne => within (wants_of_value ne).within
      simp [within, this]
  have less (u : Nat) := (@Flags.has_clear_iff free u v).1
  have old := valid.mono fun u hu => (less u hu).1
  by_cases small : node.size + 1 + 1 < p.limits.size <;> simp only [visit, small, if_true, if_false, gains, degrees]
  · let added := p.addGains (free.clear v) degree v gain node.closers
    have ⟨gains, closes⟩ := addGains_spec right tables.gain (fun u hu => (old.fresh u hu).1) old.closers
    have ⟨after, grown⟩ := grows { node with set, size := node.size + 1, bad, closers := added.2 }
      (⟨added.1, degree, tally ·⟩) rfl rfl
      { old with
        nodup, size := sized, bad := bad_eq
        fresh := fun u hu => ⟨(old.fresh u hu).1, not_mem_cons_of_ne_of_not_mem (less u hu).2 (old.fresh u hu).2⟩
        closers := fun u hu two => closes u hu (by rwa [gains.get (old.fresh u hu).1])
        settled := fun c hc => by
          have ⟨a, b, c'⟩ := old.settled c hc
          exact ⟨a, by simpa [set, Matrix.degree_cons, (valid.settled c hc).2.2 v isFree] using b, c'⟩ }
      fun _ => ⟨gains, right⟩
    refine ⟨fun t => ⟨removeGains_spec (after t).degree (after t).gain, back (after t).degree⟩, fun key => ?_⟩
    have total := grown key
    simp only [worth, Flags.has_clear, tallied.eq_1 ts (⟨added.1, degree, tally ·⟩), counted] at total
    exact (Int.add_left_inj _).1 (total.trans (Int.add_right_comm ..))
  · refine ⟨fun _ => ⟨tables.gain, back right⟩, fun key => ?_⟩
    rw [total_alone fun T _ ne => length_eq_zero_iff.1 ?_]
    · exact counted key
    have := (wants_of_value ne).small
    have := valid.size
    rw [length_append, length_cons] at *; omega

theorem enter_spec (staffs : crew.Staffs ts node.set.length) (valid : node.Valid p free.has) (isFree : free.has v)
    (at_ : ∀ t, (W t).At p node.set) (grows : ∀ ts, crew.Staffs ts (node.set.length + 1) → p.GrowsWith ts below node v free) :
    p.Entered ts node v free W fun t => p.enter crew t (below t) node v (free.clear v) (W t) := by
  simp only [Crew.Staffs, ← valid.size] at staffs grows
  by_cases cut : node.size + 1 = crew.cut
  · obtain ⟨rfl, pos⟩ : ts = _ ∧ _ := by rwa [if_pos (by omega)] at staffs
    let owner := crew.owner (v :: node.set)
    have ⟨after, counted⟩ := visit_spec (ts := [owner]) (counts := fun _ => true) rfl valid isFree at_ (grows _ (by simp [cut]))
    simp only [enter, cut, Nat.le_refl, decide_true, Bool.true_and, Bool.true_or]
    refine ⟨fun t => ?_, fun key => ?_⟩
    · dsimp only; split
      · exact ⟨(at_ t).gain, (at_ t).degree⟩
      · exact after t
    rw [← sum_bit nodup_range (mem_range.2 (show owner < _ from Nat.mod_lt _ pos)) fun _ => total .., tallied, tallied, ← sum_add]
    refine sum_congr fun t _ => ?_
    by_cases own : t = owner
    · simpa [tallied, own, owner] using counted key
    · simp [own, show t ≠ crew.owner _ from own, Tally.get]
  simp only [enter, cut, decide_false, Bool.false_and, Bool.false_eq_true, if_false]
  refine visit_spec ?_ valid isFree at_ (grows ts (by grind))
  split at staffs
  · simpa [show ¬ crew.cut ≤ node.size + 1 by omega, staffs.1] using sum_bit nodup_range (mem_range.2 staffs.2) fun _ => 1
  · obtain ⟨t, rfl⟩ := staffs
    simp [show crew.cut ≤ node.size + 1 by omega]

theorem barFull_spec {degree checks : Array Nat} {u : Nat} :
    (p.barFull degree checks free).has u ↔ free.has u ∧ ∀ c ∈ checks.toList, 2 ≤ degree.getD c 0 → ¬ p.H.one c u := by
  have cleared (l : List Nat) (free : Flags) : (l.foldl Flags.clear free).has u ↔ free.has u ∧ u ∉ l := by
    induction l generalizing free <;> grind [Flags.has_clear_iff]
  simp only [barFull, ← Array.foldl_toList]
  induction checks.toList generalizing free with
  | nil => simp
  | cons c l ih => refine Iff.trans ih ?_; have := p.graph.mem_row (c := c) (v := u); grind

theorem descend_spec {depth : Nat} (deep : p.limits.size ≤ node.set.length + depth + 1) (staffs : crew.Staffs ts node.set.length)
    (valid : node.Valid p free.has) (some : node.set ≠ []) (at_ : ∀ t, (W t).At p node.set) :
    p.Grown ts node.set node.share (free, W) fun t => p.descend crew t depth node free (W t) := by
  induction depth generalizing ts node free W with
  | zero =>
    refine grown_of_none (s := (free, W)) at_ fun T _ more wants => ?_
    have := wants.small; have := length_pos_iff.2 more
    rw [length_append] at *; omega
  | succ depth ih =>
    have ⟨_, degree, _, degrees, tables⟩ := same_tables at_
    simp only [descend, degrees]
    have leads : p.Leads ts node.set node.share (free, W)
        (if p.elementaryOnly then p.barFull degree (p.graph.column (node.set.headD 0)) free else free, W) := by
      split
      case isFalse => exact .refl at_
      refine ⟨at_, fun u hu => (barFull_spec.1 hu).1, fun key => congrArg (_ + ·) (Eq.symm ?_)⟩
      refine total_restrict (fun u hu => (barFull_spec.1 hu).1) fun T picks ne u hu => ?_
      refine barFull_spec.2 ⟨picks.free u hu, fun c _ two one => ?_⟩
      have below := p.graph.within c u one
      have := (wants_of_value ne).elementary ‹_› c (mem_range.2 below)
      have := Matrix.degree_pos.2 ⟨u, hu, one⟩
      rw [tables.degree.get below] at two; rw [Matrix.degree_append] at *; omega
    refine leads.grown (grow_spec (fun parent v free W same valid isFree at_ => ?_) (valid.mono leads.less) some at_)
    rw [← same] at at_ deep staffs
    exact enter_spec staffs valid isFree at_ fun ts staffs child W set _ valid at_ =>
      ih (by rw [set, length_cons]; omega) (set ▸ staffs) valid (by simp [set]) at_

end Ccm.Plan
