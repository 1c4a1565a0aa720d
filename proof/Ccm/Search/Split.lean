import Ccm.Search.Choose

/-!
The case split at one node. Each step counts the solutions that hold some column and then puts it out,
so that the tally and the total of what is left keep their sum.

Several threads may walk a node, each with its own `Work`. They take the same steps, since these depend
on no tally. So the proofs follow a family `W` of them, and add up the tallies of the threads `ts`.
-/

namespace Ccm
open List

/-- Puts a column in, and counts all solutions that are then left. -/
abbrev Enter := Node → Nat → Flags → Work → Work

namespace Plan
variable (p : Plan) (enter : Enter) (node : Node) (outlook : List Horizon)

@[inline] def split (s : Flags × Work) (v : Nat) : Flags × Work :=
  let (free, w) := s
  if free.has v then
    let free := free.clear v
    (free, if p.mayJoin w.gain outlook v then enter node v free w else w)
  else (free, w)

/-- Leaves the check with no free column. The closers go first. -/
def splitRow (s : Flags × Work) (c : Nat) : Flags × Work :=
  (p.graph.row c).foldl (p.split enter node outlook) <|
    (p.graph.row c).foldl (fun s v => if 2 ≤ s.2.gain.getD v 0 then p.split enter node outlook s v else s) s

/-- Leaves the set with no free neighbour, so that no larger one is connected. -/
def splitNeighbours (s : Flags × Work) : Flags × Work :=
  node.set.foldl (fun s v => (p.graph.column v).foldl (p.splitRow enter node outlook) s) s

/-- False if the settled checks leave a column of check `c` too few even ones. -/
def canStayBad (c : Nat) : Bool :=
  node.set.all fun v => !(p.graph.column v).contains c ||
    p.kind.need (p.graph.column v).size + p.settledAt node v ≤ (p.graph.column v).size

/-- Counts the solutions that are larger than the set. It is right with any `steps`, and fast with enough. -/
def grow (steps : Nat) (node : Node) (free : Flags) (w : Work) : Work :=
  let outlook := p.look w.gain free node
  if outlook.isEmpty then w else
  match steps with
  | 0 => (p.splitNeighbours enter node outlook (free, w)).2
  | steps + 1 =>
    match p.chooseCloser node free w.gain outlook with
    | some v => let s := p.split enter node outlook (free, w) v; grow steps node s.1 s.2
    | none =>
      match (p.chooseCheck node free w.gain w.degree).filter fun c =>
        p.kind.isBad (w.degree.getD c 0) && !node.settled.contains c with
      | none => (p.splitNeighbours enter node outlook (free, w)).2
      | some c =>
        let s := p.splitRow enter node outlook (free, w) c
        let node := { node with settled := c :: node.settled }
        if p.canStayBad node c then grow steps node s.1 s.2 else s.2

end Plan

def tallied (ts : List Nat) (W : Nat → Work) (key : Key) : Int := sum ts fun t => (W t).tally.get key

namespace Plan
variable (p : Plan) (ts : List Nat) (enter : Nat → Enter) (node : Node)

/-- The threads put `v` in, count all solutions that are then left, and take it out. -/
def Entered (v : Nat) (free : Flags) (W W' : Nat → Work) : Prop :=
  (∀ t, (W' t).At p node.set) ∧
    ∀ key, tallied ts W' key = tallied ts W key + total p.n (without free.has v) (v :: node.set) (p.value node.share key)

/-- `enter` is right for nodes with this set. -/
def Enters (I : List Nat) : Prop :=
  ∀ (node : Node) v (free : Flags) (W : Nat → Work), node.set = I → node.Valid p free.has → free.has v → (∀ t, (W t).At p I) →
    p.Entered ts node v free W fun t => enter t node v (free.clear v) (W t)

abbrev Team := Flags × (Nat → Work)

/-- The tallies, with all that the state still holds. -/
noncomputable def worth (I : List Nat) (share : List Nat → Nat) (key : Key) (s : Team) : Int :=
  tallied ts s.2 key + total p.n s.1.has I (p.value share key)

/-- `W` has all solutions of the state `s` but its own set. -/
def Grown (I : List Nat) (share : List Nat → Nat) (s : Team) (W : Nat → Work) : Prop :=
  (∀ t, (W t).At p I) ∧ ∀ key, tallied ts W key + p.value share key I = p.worth ts I share key s

structure Leads (I : List Nat) (share : List Nat → Nat) (start s : Team) : Prop where
  at_ : ∀ t, (s.2 t).At p I
  less : ∀ u, s.1.has u → start.1.has u
  worth : ∀ key, p.worth ts I share key s = p.worth ts I share key start

/-- The step loses nothing, and leaves the columns `out` out. -/
def Clears (start : Team) (step : Nat → Flags × Work → Flags × Work) (out : Nat → Prop) : Prop :=
  ∀ s, p.Leads ts node.set node.share start s → ∃ next : Team, (∀ t, step t (s.1, s.2 t) = (next.1, next.2 t)) ∧
    p.Leads ts node.set node.share start next ∧ ∀ u, next.1.has u → s.1.has u ∧ ¬ out u

variable {p ts enter node} {outlook : List Horizon} {start s : Team} {I : List Nat} {share : List Nat → Nat}

/-- All threads have the same tables. -/
theorem same_tables {W : Nat → Work} (h : ∀ t, (W t).At p I) :
    ∃ gain degree, (∀ t, (W t).gain = gain) ∧ (∀ t, (W t).degree = degree) ∧ Work.At ⟨gain, degree, {}⟩ p I :=
  ⟨_, _, fun t => (h t).gain.unique (h 0).gain, fun t => (h t).degree.unique (h 0).degree, (h 0).gain, (h 0).degree⟩

theorem Leads.refl (h : ∀ t, (s.2 t).At p I) : p.Leads ts I share s s := ⟨h, fun _ h => h, fun _ => rfl⟩

theorem Leads.grown {W : Nat → Work} (h : p.Leads ts I share start s) (grown : p.Grown ts I share s W) :
    p.Grown ts I share start W :=
  ⟨grown.1, fun key => (grown.2 key).trans (h.worth key)⟩

theorem grown_of_none (h : ∀ t, (s.2 t).At p I) (none : ∀ T, Picks p.n s.1.has T → T ≠ [] → ¬ p.Wants (T ++ I)) :
    p.Grown ts I share s s.2 :=
  ⟨h, fun key => by
    rw [worth, total_alone fun T picks ne => Classical.byContradiction fun some => none T picks some (wants_of_value ne)]⟩

theorem Clears.foldl {step : Nat → Flags × Work → Nat → Flags × Work} {out : Nat → Nat → Prop} (l : List Nat)
    (h : ∀ x, p.Clears ts node start (fun t s => step t s x) (out x)) :
    p.Clears ts node start (fun t s => l.foldl (step t) s) fun u => ∃ x ∈ l, out x u := by
  induction l with
  | nil => exact fun s leads => ⟨s, fun _ => rfl, leads, by simp⟩
  | cons x l ih =>
    intro s leads
    have ⟨mid, first, leads, fewer⟩ := h x s leads
    have ⟨next, rest, leads, fewest⟩ := ih mid leads
    exact ⟨next, fun t => by simp only [foldl_cons, first, rest], leads, fun u hu => by
      have := fewest u hu; have := fewer u this.1; grind⟩

theorem canStayBad_spec {free : Nat → Bool} {T : List Nat} {c : Nat} (valid : node.Valid p free) (picks : Picks p.n free T)
    (wants : p.Wants (T ++ node.set)) : p.canStayBad node c := by
  refine all_eq_true.2 fun v hv => ?_
  have need := Matrix.need_le wants.ofKind (mem_append_right T hv)
  have := @Matrix.odd_add_even p.H (T ++ node.set) v
  have : p.settledAt node v ≤ p.H.oddAt (T ++ node.set) v := by
    rw [settledAt, countP_eq_length_filter]
    refine length_le_countP (valid.distinct.filter _) fun c hc => ?_
    rw [mem_filter, Array.contains_iff_mem, ← Array.mem_toList_iff, Graph.column_eq] at hc
    exact ⟨hc.2, decide_eq_true (Kind.odd_of_bad (valid.stays_bad picks hc.1))⟩
  simp only [Graph.size_column, Bool.or_eq_true, decide_eq_true_eq]; omega

section
variable (enters : p.Enters ts enter node.set) (valid : node.Valid p start.1.has) (sees : p.Foresees outlook node.set start.1.has)
include enters valid sees

theorem split_spec (v : Nat) : p.Clears ts node start (fun t s => p.split (enter t) node outlook s v) (· = v) := by
  rintro ⟨free, W⟩ leads
  have ⟨gain, _, gains, _, tables⟩ := same_tables (W := W) leads.at_
  simp only [split, gains]
  by_cases isFree : free.has v
  case neg => exact ⟨(free, W), fun _ => if_neg isFree, leads, by grind⟩
  have valid := valid.mono leads.less
  have below := (valid.fresh v isFree).1
  have less (u : Nat) := (@Flags.has_clear_iff free u v).1
  by_cases may : p.mayJoin gain outlook v
  · have ⟨at_, counted⟩ := enters node v free W rfl valid isFree leads.at_
    refine ⟨(free.clear v, _), fun t => by rw [if_pos isFree, if_pos may],
      ⟨at_, fun u hu => leads.less u (less u hu).1, fun key => ?_⟩, less⟩
    have parts := total_split (I := node.set) (p.unordered_value (key := key) valid.share) below isFree
    rw [← leads.worth]; simp only [worth, counted, parts, Flags.has_clear]; omega
  · refine ⟨(free.clear v, W), fun t => by rw [if_pos isFree, if_neg may],
      ⟨leads.at_, fun u hu => leads.less u (less u hu).1, fun key => ?_⟩, less⟩
    rw [← leads.worth, worth, worth]; congr 1
    refine (total_restrict (fun u hu => (less u hu).1) fun T picks ne u hu => ?_).symm
    obtain ⟨h, mem, all⟩ := sees T (picks.mono leads.less) (ne_nil_of_mem hu) (wants_of_value ne)
    refine Flags.has_clear_iff.2 ⟨picks.free u hu, fun same => may <| any_eq_true.2 ⟨h, mem, decide_eq_true ?_⟩⟩
    exact profitOf_eq tables.gain below ▸ all v (same ▸ hu)

theorem splitRow_spec (c : Nat) : p.Clears ts node start (fun t s => p.splitRow (enter t) node outlook s c) (p.H.one c ·) := by
  intro s leads
  have closer (v : Nat) : p.Clears ts node start
      (fun t s => if 2 ≤ s.2.gain.getD v 0 then p.split (enter t) node outlook s v else s) fun _ => False := fun s leads => by
    have ⟨gain, _, gains, _⟩ := same_tables leads.at_
    have ⟨next, same, after, fewer⟩ := split_spec enters valid sees v s leads
    simp only [gains]
    by_cases two : 2 ≤ gain.getD v 0
    · exact ⟨next, fun t => (if_pos two).trans (same t), after, fun u hu => ⟨(fewer u hu).1, id⟩⟩
    · exact ⟨s, fun _ => if_neg two, leads, by simp⟩
  have ⟨mid, first, leads, fewer⟩ := Clears.foldl (p.graph.row c).toList closer s leads
  have ⟨next, second, leads, fewest⟩ := Clears.foldl (p.graph.row c).toList (split_spec enters valid sees) mid leads
  exact ⟨next, fun t => by simp only [splitRow, ← Array.foldl_toList, first, second], leads,
    fun u hu => ⟨(fewer u (fewest u hu).1).1, fun one => (fewest u hu).2 ⟨u, p.graph.mem_row.2 one, rfl⟩⟩⟩

/-- The rule "connected". -/
theorem splitNeighbours_spec (some : node.set ≠ []) (at_ : ∀ t, (start.2 t).At p node.set) :
    p.Grown ts node.set node.share start fun t => (p.splitNeighbours (enter t) node outlook (start.1, start.2 t)).2 := by
  have ⟨last, same, leads, out⟩ := Clears.foldl node.set
    (fun v => Clears.foldl (p.graph.column v).toList (splitRow_spec enters valid sees)) start (.refl at_)
  simp only [splitNeighbours, ← Array.foldl_toList, same]
  refine leads.grown (grown_of_none leads.at_ fun T picks more wants => ?_)
  obtain ⟨x, hx⟩ := exists_mem_of_ne_nil _ some
  obtain ⟨y, hy⟩ := exists_mem_of_ne_nil _ more
  obtain ⟨u, _, v, hv, left, right, c, _, on, on'⟩ := wants.connected (· ∈ node.set) ⟨x, by simp [hx], by simpa⟩
    ⟨y, by simp [hy], by simpa using (valid.fresh y (leads.less y (picks.free y hy))).2⟩
  exact (out v (picks.free v (by grind))).2 ⟨u, by simpa using left, c, p.graph.mem_column.2 on, on'⟩

end

theorem grow_spec {steps : Nat} {free : Flags} {W : Nat → Work} (enters : p.Enters ts enter node.set)
    (valid : node.Valid p free.has) (some : node.set ≠ []) (at_ : ∀ t, (W t).At p node.set) :
    p.Grown ts node.set node.share (free, W) fun t => p.grow (enter t) steps node free (W t) := by
  induction steps generalizing node free W
  all_goals
    have ⟨gain, degree, gains, degrees, tables⟩ := same_tables at_
    have sees := look_spec (gain := gain) valid tables.gain
    have neighbours := splitNeighbours_spec (start := (free, W)) enters valid sees some at_
    unfold grow
    simp only [gains, degrees]
    by_cases closed : (p.look gain free node).isEmpty <;> simp only [closed, if_true, Bool.false_eq_true, if_false]
    · exact grown_of_none (s := (free, W)) at_ fun T picks more wants => by
        simpa [isEmpty_iff.1 closed] using sees T picks more wants
  · exact neighbours
  rename_i steps ih
  cases p.chooseCloser node free gain (p.look gain free node) with
  | some v =>
    have ⟨next, same, leads, _⟩ := split_spec (start := (free, W)) enters valid sees v _ (.refl at_)
    simp only [same]
    exact leads.grown (ih enters (valid.mono leads.less) some leads.at_)
  | none =>
  cases chosen : (p.chooseCheck node free gain degree).filter fun c =>
    p.kind.isBad (degree.getD c 0) && !node.settled.contains c with
  | none => exact neighbours
  | some c =>
  have ⟨next, same, leads, out⟩ := splitRow_spec (start := (free, W)) enters valid sees c _ (.refl at_)
  have ⟨isBad, new⟩ : p.kind.isBad (degree.getD c 0) ∧ c ∉ node.settled := by
    simpa only [Bool.and_eq_true, Bool.not_eq_true', contains_eq_mem, decide_eq_false_iff_not]
      using (Option.filter_eq_some_iff.1 chosen).2
  have below : c < p.H.rows := Nat.lt_of_not_le fun beyond => by
    have odd := Kind.odd_of_bad isBad
    rw [Array.getD, dif_neg (Nat.not_lt.2 (tables.degree.size ▸ beyond))] at odd; omega
  have less := valid.mono leads.less
  have valid' : Node.Valid { node with settled := c :: node.settled } p _ :=
    { less with
      distinct := nodup_cons.2 ⟨new, valid.distinct⟩
      settled := forall_mem_cons.2 ⟨⟨below, tables.degree.get below ▸ isBad, fun u hu => (out u hu).2⟩, less.settled⟩ }
  by_cases can : p.canStayBad { node with settled := c :: node.settled } c <;> simp only [same, can, if_true]
  · exact leads.grown (ih (node := { node with settled := c :: node.settled }) enters valid' some leads.at_)
  · exact leads.grown (grown_of_none leads.at_ fun T picks _ wants => can (canStayBad_spec valid' picks wants))

end Ccm.Plan
