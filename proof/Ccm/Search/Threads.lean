import Ccm.Search.Cases

/-! Runs the walk on several threads. A `Task` is a pure value, so the proof is about them too. -/

namespace Ccm
open List

def addUp (tallies : List Tally) (key : Key) : Nat := (tallies.map (·.get key)).sum

namespace Plan
variable (p : Plan)

/-- The same plan in new memory. Threads that share an array are slowed by its reference count. -/
@[noinline] def copy : Plan :=
  { p with
    limits := p.limits.map id
    graph := { p.graph with
      columns := p.graph.columns.map (·.map id), rows := p.graph.rows.map (·.map id)
      columns_eq := by simpa using p.graph.columns_eq, rows_eq := by simpa using p.graph.rows_eq }
    ceiling_spec := by simpa using p.ceiling_spec }

theorem copy_eq : p.copy = p := by
  obtain ⟨⟨⟩, ⟨⟩⟩ := p; simp [copy]

variable (threads : Nat) (symmetries : List (Symmetry p.toQuestion)) (cases : List (Case (Symmetry p.toQuestion)))

/-- How far below the first columns there are enough subtrees for even shares. A thread that owns none counts them. -/
def depthOfTop : Nat :=
  if threads = 1 || cases.length ≥ 2000 then 0 else
  let deepest := p.limits.size - 5
  ((range deepest).find? fun depth => (p.walk ⟨threads, depth + 1⟩ threads symmetries cases).1.tally.passed ≥ 2000).getD deepest

/-- Tallies that add up to the number of sets under each key, times `unit * unit`. There are none if a column has no case. -/
def count : Option (List Tally) :=
  -- Each thread has its own tables. Together they take at most about 500 MB, unless there is only one.
  let bytes := 100 * (p.n + p.H.rows) + 16 * p.graph.columns.foldl (· + ·.size) 0
  let threads := max 1 (min (min threads 256) (2 ^ 29 / bytes))
  let depth := p.depthOfTop threads symmetries cases
  let tasks := (range threads).map fun t => Task.spawn fun _ => p.copy.walk ⟨threads, depth + 1⟩ t symmetries cases
  if tasks.any (·.get.2) then none else some (tasks.map (·.get.1.tally))

theorem count_spec {p : Plan} {threads symmetries cases tallies} (h : p.count threads symmetries cases = some tallies) (key : Key) :
    addUp tallies key = (p.unit * p.unit : Nat) * total p.n (fun _ => true) [] (p.hits · key) := by
  unfold count at h; extract_lets _ running depth tasks at h
  have pos : 0 < running := Nat.le_max_left ..
  simp only [Option.ite_none_left_eq_some, Option.some.injEq, tasks, copy_eq, Task.spawn, any_map, map_map, Bool.not_eq_true] at h
  have covered := any_eq_false.1 h.1 0 (mem_range.2 pos)
  rw [← walk_spec (crew := ⟨running, depth + 1⟩) (ts := range running) (Bool.eq_false_iff.2 covered)
    (by simp [Crew.Staffs, pos]), ← h.2]
  unfold addUp tallied
  induction range running <;> simp_all

end Ccm.Plan
