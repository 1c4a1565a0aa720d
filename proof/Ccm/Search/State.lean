import Ccm.Search.Tally

/-!
A state of the search has three parts. A `Node` is what goes with the columns that are in, and `Flags`
are the free ones; a caller keeps its own of both. `Work` is changed in place, and whoever changes its
tables puts them back.
-/

namespace Ccm
open List

structure Node where
  set : List Nat
  size : Nat
  bad : Int
  /-- Has every free column that is on two or more bad checks. -/
  closers : Array Nat
  /-- Bad checks that have no free column. -/
  settled : List Nat
  /-- No free column weighs less. -/
  lightest : Nat
  /-- What a set counts for. -/
  share : List Nat → Nat

structure Work where
  /-- Of each column: its bad checks. -/
  gain : Array Nat
  degree : Array Nat
  tally : Tally

/-- How many checks of `v` are settled. -/
def Plan.settledAt (p : Plan) (node : Node) (v : Nat) : Nat := node.settled.countP (p.graph.column v).contains

structure Node.Valid (node : Node) (p : Plan) (free : Nat → Bool) : Prop where
  nodup : node.set.Nodup
  size : node.size = node.set.length
  bad : node.bad = p.H.bad p.kind node.set
  fresh : ∀ u, free u → u < p.n ∧ u ∉ node.set
  closers : ∀ u, free u → 2 ≤ p.H.gain p.kind node.set u → u ∈ node.closers
  distinct : node.settled.Nodup
  settled : ∀ c ∈ node.settled, c < p.H.rows ∧ p.kind.isBad (p.H.degree node.set c) ∧ ∀ u, free u → ¬ p.H.one c u
  lightest : ∀ u, free u → node.lightest ≤ p.H.weight u
  share : Unordered (node.share ·)

structure Work.At (w : Work) (p : Plan) (I : List Nat) : Prop where
  gain : Tabulates w.gain p.n (p.H.gain p.kind I)
  degree : Tabulates w.degree p.H.rows (p.H.degree I)

variable {p : Plan} {node : Node} {free free' : Nat → Bool} {T I : List Nat} {v : Nat} {key : Key} {share : List Nat → Nat}

theorem Node.Valid.mono (h : node.Valid p free) (less : ∀ u, free' u → free u) : node.Valid p free' :=
  { h with
    fresh := fun u hu => h.fresh u (less u hu)
    closers := fun u hu => h.closers u (less u hu)
    settled := fun c hc => ⟨(h.settled c hc).1, (h.settled c hc).2.1, fun u hu => (h.settled c hc).2.2 u (less u hu)⟩
    lightest := fun u hu => h.lightest u (less u hu) }

/-- What a set adds to the tally of the key. -/
noncomputable def Plan.value (p : Plan) (share : List Nat → Nat) (key : Key) (S : List Nat) : Int := share S * p.hits S key

theorem Plan.unordered_value (h : Unordered (share ·)) : Unordered (p.value share key) := h.mul Question.unordered_hits

theorem Plan.wants_of_value {S : List Nat} (h : p.value share key S ≠ 0) : p.Wants S :=
  (Question.files_of_hits (key := key) fun zero => h (by simp [value, zero])).2.1

/-- The rule "settled": such a check is bad in every solution. -/
theorem Node.Valid.stays_bad (h : node.Valid p free) (picks : Picks p.n free T) {c : Nat} (mem : c ∈ node.settled) :
    p.kind.isBad (p.H.degree (T ++ node.set) c) := by
  have : p.H.degree T c = 0 := countP_eq_zero.2 fun u hu => (h.settled c mem).2.2 u (picks.free u hu)
  simpa [Matrix.degree_append, this] using (h.settled c mem).2.1

end Ccm
