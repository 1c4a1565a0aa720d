import Ccm.Search.Choose

/-!
The case split at one node. Each step counts the solutions that hold some column and then puts it out,
so that the tally and the total of what is left keep their sum.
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
  node.set.all fun v => !(p.graph.column v).contains c || p.kind.need (p.graph.column v).size + p.settledAt node v ≤ (p.graph.column v).size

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
      match (p.chooseCheck node free w.gain w.degree).filter fun c => p.kind.isBad (w.degree.getD c 0) && !node.settled.contains c with
      | none => (p.splitNeighbours enter node outlook (free, w)).2
      | some c =>
        let s := p.splitRow enter node outlook (free, w) c
        let node := { node with settled := c :: node.settled }
        if p.canStayBad node c then grow steps node s.1 s.2 else s.2

/-- `enter` is right for nodes with this set. -/
def Enters (I : List Nat) : Prop :=
  ∀ (node : Node) v (free : Flags) (w : Work), node.set = I → node.Valid p free.has → free.has v → w.At p I →
    (enter node v (free.clear v) w).At p I ∧ ∀ key, (enter node v (free.clear v) w).tally.get key =
      w.tally.get key + total p.n (without free.has v) (v :: I) (p.value node.share key)

/-- The tally, with all that the state still holds. -/
noncomputable def worth (I : List Nat) (share : List Nat → Nat) (key : Key) (s : Flags × Work) : Int :=
  s.2.tally.get key + total p.n s.1.has I (p.value share key)

/-- `w` has all solutions of the state `s` but its own set. -/
def Grown (I : List Nat) (share : List Nat → Nat) (s : Flags × Work) (w : Work) : Prop :=
  w.At p I ∧ ∀ key, w.tally.get key + p.value share key I = p.worth I share key s

structure Leads (I : List Nat) (share : List Nat → Nat) (start s : Flags × Work) : Prop where
  at_ : s.2.At p I
  less : ∀ u, s.1.has u → start.1.has u
  worth : ∀ key, p.worth I share key s = p.worth I share key start

/-- The step loses nothing, and leaves the columns `out` out. -/
def Clears (start : Flags × Work) (step : Flags × Work → Flags × Work) (out : Nat → Prop) : Prop :=
  ∀ s, p.Leads node.set node.share start s → p.Leads node.set node.share start (step s) ∧ ∀ u, (step s).1.has u → s.1.has u ∧ ¬ out u

variable {p enter node outlook} {start s : Flags × Work} {I : List Nat} {share : List Nat → Nat}

theorem Leads.refl (h : s.2.At p I) : p.Leads I share s s := ⟨h, fun _ h => h, fun _ => rfl⟩

theorem Leads.grown {w : Work} (h : p.Leads I share start s) (grown : p.Grown I share s w) : p.Grown I share start w :=
  ⟨grown.1, fun key => (grown.2 key).trans (h.worth key)⟩

theorem grown_of_none (h : s.2.At p I) (none : ∀ T, Picks p.n s.1.has T → T ≠ [] → ¬ p.Wants (T ++ I)) : p.Grown I share s s.2 :=
  ⟨h, fun key => by
    rw [worth, total_alone fun T picks ne => Classical.byContradiction fun some => none T picks some (wants_of_value ne)]⟩

theorem Clears.foldl {step : Flags × Work → Nat → Flags × Work} {out : Nat → Nat → Prop} (l : List Nat)
    (h : ∀ x, p.Clears node start (step · x) (out x)) : p.Clears node start (l.foldl step) fun u => ∃ x ∈ l, out x u := by
  induction l with
  | nil => exact fun s leads => ⟨leads, by simp⟩
  | cons x l ih =>
    intro s leads
    have first := h x s leads
    have rest := ih _ first.1
    exact ⟨rest.1, fun u hu => by have := rest.2 u hu; have := first.2 u this.1; grind⟩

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
variable (enters : p.Enters enter node.set) (valid : node.Valid p start.1.has) (sees : p.Foresees outlook node.set start.1.has)
include enters valid sees

theorem split_spec (v : Nat) : p.Clears node start (p.split enter node outlook · v) (· = v) := by
  rintro ⟨free, w⟩ leads
  simp only [split]
  split <;> rename_i isFree
  case isFalse => exact ⟨leads, by grind⟩
  have valid := valid.mono leads.less
  have below := (valid.fresh v isFree).1
  have less (u : Nat) := (@Flags.has_clear_iff free u v).1
  have parts (key) := total_split (I := node.set) (p.unordered_value (key := key) valid.share) below isFree
  refine ⟨?_, less⟩
  split <;> rename_i may
  · have ⟨at_, counted⟩ := enters node v free w rfl valid isFree leads.at_
    refine ⟨at_, fun u hu => leads.less u (less u hu).1, fun key => ?_⟩
    rw [← leads.worth]; simp only [worth, counted, parts, Flags.has_clear]; omega
  · refine ⟨leads.at_, fun u hu => leads.less u (less u hu).1, fun key => ?_⟩
    rw [← leads.worth, worth, worth]; congr 1
    refine (total_restrict (fun u hu => (less u hu).1) fun T picks ne u hu => ?_).symm
    obtain ⟨h, mem, all⟩ := sees T (picks.mono leads.less) (ne_nil_of_mem hu) (wants_of_value ne)
    have : u ≠ v := fun same => may <| any_eq_true.2 ⟨h, mem, decide_eq_true (profitOf_eq leads.at_.gain below ▸ all v (same ▸ hu))⟩
    simpa [Flags.has_clear, without, this] using picks.free u hu

theorem splitRow_spec (c : Nat) : p.Clears node start (p.splitRow enter node outlook · c) (p.H.one c ·) := by
  intro s leads
  simp only [splitRow, ← Array.foldl_toList]
  have first := Clears.foldl (out := fun _ _ => False) (p.graph.row c).toList
    (step := fun s v => if 2 ≤ s.2.gain.getD v 0 then p.split enter node outlook s v else s)
    (fun v s leads => by have := split_spec enters valid sees v s leads; grind) s leads
  have second := Clears.foldl (p.graph.row c).toList (split_spec enters valid sees) _ first.1
  exact ⟨second.1, fun u hu => ⟨(first.2 u (second.2 u hu).1).1, fun one => (second.2 u hu).2 ⟨u, p.graph.mem_row.2 one, rfl⟩⟩⟩

/-- The rule "connected". -/
theorem splitNeighbours_spec (some : node.set ≠ []) (at_ : start.2.At p node.set) :
    p.Grown node.set node.share start (p.splitNeighbours enter node outlook start).2 := by
  simp only [splitNeighbours, ← Array.foldl_toList]
  have ⟨leads, out⟩ := Clears.foldl node.set (fun v => Clears.foldl (p.graph.column v).toList (splitRow_spec enters valid sees))
    start (.refl at_)
  refine leads.grown (grown_of_none leads.at_ fun T picks more wants => ?_)
  obtain ⟨x, hx⟩ := exists_mem_of_ne_nil _ some
  obtain ⟨y, hy⟩ := exists_mem_of_ne_nil _ more
  obtain ⟨u, _, v, hv, left, right, c, _, on, on'⟩ := wants.connected (· ∈ node.set) ⟨x, by simp [hx], by simpa⟩
    ⟨y, by simp [hy], by simpa using (valid.fresh y (leads.less y (picks.free y hy))).2⟩
  exact (out v (picks.free v (by grind))).2 ⟨u, by simpa using left, c, p.graph.mem_column.2 on, on'⟩

end

theorem grow_spec {steps : Nat} {free : Flags} {w : Work} (enters : p.Enters enter node.set) (valid : node.Valid p free.has)
    (some : node.set ≠ []) (at_ : w.At p node.set) : p.Grown node.set node.share (free, w) (p.grow enter steps node free w) := by
  induction steps generalizing node free w
  all_goals
    have sees := look_spec valid at_.gain
    have neighbours := splitNeighbours_spec (start := (free, w)) enters valid sees some at_
    rw [grow.eq_def]; dsimp only; split
    · exact grown_of_none (s := (free, w)) at_ fun T picks more wants => by have := sees T picks more wants; simp_all
  · exact neighbours
  rename_i steps ih _
  split
  · rename_i v _
    have leads := (split_spec (start := (free, w)) enters valid sees v _ (.refl at_)).1
    exact leads.grown (ih enters (valid.mono leads.less) some leads.at_)
  split
  · exact neighbours
  rename_i c chosen
  have ⟨leads, out⟩ := splitRow_spec (start := (free, w)) enters valid sees c _ (.refl at_)
  have ⟨isBad, new⟩ : p.kind.isBad (w.degree.getD c 0) ∧ c ∉ node.settled := by
    simpa only [Bool.and_eq_true, Bool.not_eq_true', contains_eq_mem, decide_eq_false_iff_not] using (Option.filter_eq_some_iff.1 chosen).2
  have below : c < p.H.rows := by have := Kind.odd_of_bad isBad; have := at_.degree.size; clear chosen; grind
  have less := valid.mono leads.less
  have valid' : Node.Valid { node with settled := c :: node.settled } p _ :=
    { less with
      distinct := nodup_cons.2 ⟨new, valid.distinct⟩
      settled := forall_mem_cons.2 ⟨⟨below, at_.degree.get below ▸ isBad, fun u hu => (out u hu).2⟩, less.settled⟩ }
  split
  · exact leads.grown (ih (node := { node with settled := c :: node.settled }) enters valid' some leads.at_)
  · exact leads.grown (grown_of_none leads.at_ fun T picks _ wants => ‹¬ p.canStayBad _ c› (canStayBad_spec valid' picks wants))

end Ccm.Plan
