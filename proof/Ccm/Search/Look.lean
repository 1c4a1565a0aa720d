import Ccm.Search.State

/-!
Applies the counting bound to a state. Take any `level` that only closers exceed. The profits of `j`
new columns are then at most `j * level` and all that the closers have above it. That is least, and
the sum of the `j` best, if `level` is the `j`-th best; but nothing has to be proved about the choice.
-/

namespace Ccm
open List

/-- A number of new columns that the bound does not rule out. -/
structure Horizon where
  help : Nat
  /-- No such solution has a new column of less profit. -/
  least : Int
  /-- These two only guide the choice of a split: the most profit of a column that is no closer, and
  whether such columns would do. -/
  filler : Int
  blind : Bool

namespace Plan
variable (p : Plan) (gain : Array Nat) (free : Flags)

@[inline] def profitOf (help v : Nat) : Int := p.kind.profit (p.graph.column v).size (gain.getD v 0) help

/-- Whether `u` is free, with a profit above the level. Its gain is the quicker test. -/
@[inline] def exceeds (help : Nat) (level : Int) (u : Nat) : Bool :=
  level < gain.getD u 0 && free.has u && level < p.profitOf gain help u

/-- Adds what the free ones of some columns have above the level. -/
def surplus (help : Nat) (level : Int) (columns : Array Nat) (start : Int) : Int :=
  columns.foldl (init := start) fun acc u =>
    if p.exceeds gain free help level u then acc + (p.profitOf gain help u - level) else acc

def insert (x : Int) : List Int → List Int
  | y :: l => if y < x then y :: insert x l else x :: y :: l
  | [] => [x]

/-- Raises the level over the closers from place `i` on. `best` ascends, and has room for `room` more above the level. -/
def raiseLevel (help : Nat) (closers : Array Nat) (i : Nat) (level : Int) (best : List Int) (room : Nat) : Int :=
  if h : i < closers.size then
    if p.exceeds gain free help level closers[i] then
      match room, insert (p.profitOf gain help closers[i]) best with
      | 0, least :: best => raiseLevel help closers (i + 1) least best 0
      | _, best => raiseLevel help closers (i + 1) level best (room - 1)
    else raiseLevel help closers (i + 1) level best room
  else level

/-- The horizons for up to `j` new columns. Sizes with a limit of at most `covered` need none. -/
def horizons (node : Node) : (j covered : Nat) → List Horizon
  | 0, _ => []
  | j + 1, covered =>
    let limit := p.limit (node.size + (j + 1))
    if p.ceiling ≤ covered then [] else
    if limit ≤ covered then horizons node j covered else
    let help := j * p.shared
    let filler := p.kind.profit node.lightest 1 help
    let level := max filler (p.raiseLevel gain free help node.closers 0 filler [] j)
    let excess := node.bad + 1 - limit
    let slack := p.surplus gain free help level node.closers ((j + 1 : Nat) * level) - excess
    let rest := horizons node j (if 0 ≤ level then limit else covered)
    if slack < 0 then rest else ⟨help, level - slack, filler, excess ≤ (j + 1 : Nat) * filler⟩ :: rest

@[inline] def look (node : Node) : List Horizon := p.horizons gain free node (p.limits.size - 1 - node.size) node.settled.length

@[inline] def mayJoin (outlook : List Horizon) (v : Nat) : Bool := outlook.any fun h => h.least ≤ p.profitOf gain h.help v

/-- Every larger solution lies within a horizon. -/
def Foresees (outlook : List Horizon) (I : List Nat) (free : Nat → Bool) : Prop :=
  ∀ T, Picks p.n free T → T ≠ [] → p.Wants (T ++ I) → ∃ h ∈ outlook, ∀ v ∈ T, h.least ≤ p.H.profit p.kind I h.help v

variable {p gain free} {node : Node} {T : List Nat} {help : Nat} {level : Int}

theorem profitOf_eq {I : List Nat} {v : Nat} (gains : Tabulates gain p.n (p.H.gain p.kind I)) (below : v < p.n) :
    p.profitOf gain help v = p.H.profit p.kind I help v := by
  rw [profitOf, gains.get below, Graph.size_column, Matrix.profit]

theorem surplus_eq {l : Array Nat} {acc : Int} :
    p.surplus gain free help level l acc =
        acc + sum l.toList fun u => if free.has u then max 0 (p.profitOf gain help u - level) else 0 := by
  rw [surplus, ← Array.foldl_toList]
  induction l.toList generalizing acc with
  | nil => simp
  | cons u l ih =>
    have : p.profitOf gain help u ≤ gain.getD u 0 := Kind.profit_le
    rw [foldl_cons, ih, sum_cons, exceeds]; grind

variable (valid : node.Valid p free.has) (gains : Tabulates gain p.n (p.H.gain p.kind node.set))
  (picks : Picks p.n free.has T) (wants : p.Wants (T ++ node.set))
include valid gains picks wants

/-- The bound, with each new column in turn at its own profit and the others at their best. -/
theorem bad_le_surplus (enough : (T.length - 1) * p.shared ≤ help) (high : p.kind.profit node.lightest 1 help ≤ level)
    {v : Nat} (mem : v ∈ T) :
    node.bad + max 0 (level - p.H.profit p.kind node.set help v) ≤
      p.H.bad p.kind (T ++ node.set) + p.surplus gain free help level node.closers (T.length * level) := by
  let profit := p.H.profit p.kind node.set help
  let above (u : Nat) : Int := if free.has u then max 0 (p.profitOf gain help u - level) else 0
  have each : ∀ u ∈ T, above u = max 0 (profit u - level) := fun u hu => by
    simp only [above, picks.free u hu, if_true, profitOf_eq gains (picks.below u hu), profit]
  have closers : sum T above ≤ sum node.closers.toList above :=
    sum_le_of_subset (by grind) picks.nodup fun u hu ne => Array.mem_toList_iff.2 <| valid.closers u (picks.free u hu) <|
        Nat.le_of_not_lt fun low => by
      have : profit u ≤ _ := Kind.profit_mono (g' := 1) (Matrix.need_le_help p.shared_spec picks.nodup enough wants.ofKind hu)
        (valid.lightest u (picks.free u hu)) (by omega)
      have := each u hu; omega
  have own := le_sum (f := fun u => level + above u - profit u) mem fun u hu => by have := each u hu; omega
  have bound : _ ≤ _ + sum T profit := Matrix.bad_le p.shared_spec picks.nodup enough wants.ofKind
  rw [sum_sub, sum_add, sum_const, each v mem] at own
  rw [surplus_eq, valid.bad]
  change _ + max 0 (level - profit v) ≤ _ + (_ + sum node.closers.toList above)
  omega

theorem horizons_spec (some : T ≠ []) {j covered : Nat} (few : T.length ≤ j) (open_ : covered < p.limit (node.size + T.length)) :
    ∃ h ∈ p.horizons gain free node j covered, ∀ v ∈ T, h.least ≤ p.H.profit p.kind node.set h.help v := by
  induction j generalizing covered with
  | zero => simp_all
  | succ j ih =>
    have within := wants.within
    rw [length_append, Nat.add_comm, ← valid.size] at within
    have last (h : ¬ T.length ≤ j) : p.limit (node.size + T.length) = p.limit (node.size + (j + 1)) := by congr; omega
    rw [horizons.eq_def]; dsimp -zeta only; extract_lets limit help filler level excess slack rest
    rw [if_neg (by have := p.ceiling_spec (node.size + T.length); omega)]
    split
    · exact ih (by omega) open_
    by_cases later : T.length ≤ j ∧ (if 0 ≤ level then limit else covered) < p.limit (node.size + T.length)
    · obtain ⟨h, mem, all⟩ := ih later.1 later.2
      exact ⟨h, by split <;> first | exact mem | exact mem_cons_of_mem _ mem, all⟩
    have : p.limit (node.size + T.length) ≤ limit ∧ T.length * level ≤ (j + 1 : Nat) * level := by
      by_cases all : T.length = j + 1
      · rw [all]; exact ⟨Nat.le_refl _, Int.le_refl _⟩
      · have : 0 ≤ level ∧ p.limit (node.size + T.length) ≤ limit := by split at later <;> omega
        exact ⟨this.2, Int.mul_le_mul_of_nonneg_right (by omega) this.1⟩
    have each (v : Nat) (mem : v ∈ T) : 0 ≤ slack ∧ level - slack ≤ p.H.profit p.kind node.set help v := by
      have bound := bad_le_surplus (help := help) (level := level) valid gains picks wants
        (Nat.mul_le_mul_right _ (by omega)) (Int.le_max_left ..) mem
      simp only [slack, excess, surplus_eq] at bound ⊢; omega
    obtain ⟨v, mem⟩ := exists_mem_of_ne_nil T some
    rw [if_neg (Int.not_lt.2 (each v mem).1)]
    exact ⟨_, mem_cons_self, fun v mem => (each v mem).2⟩

omit picks wants in
theorem look_spec : p.Foresees (p.look gain free node) node.set free.has := fun T picks some wants => by
  have small := wants.small
  have within := wants.within
  have : node.settled.length ≤ p.H.bad p.kind (T ++ node.set) :=
    length_le_countP valid.distinct fun c hc => ⟨mem_range.2 (valid.settled c hc).1, valid.stays_bad picks hc⟩
  rw [length_append, Nat.add_comm, ← valid.size] at small within
  exact horizons_spec valid gains picks wants some (by omega) (by omega)

end Ccm.Plan
