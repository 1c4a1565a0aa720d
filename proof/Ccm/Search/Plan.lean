import Ccm.Math.Question
import Ccm.Search.RowSpace

namespace Ccm

/-- A question, and what follows from it. The search reads it and never changes it. -/
structure Plan extends Question where
  graph : Graph H
  shared : Nat
  basis : Option (List Pivot)
  /-- Some column is on no check. -/
  hasEmpty : Bool
  /-- The largest limit. -/
  ceiling : Nat
  ceiling_spec : ∀ size, toQuestion.limit size ≤ ceiling
  shared_spec : H.SharesAtMost shared
  basis_spec : ∀ S, basis.all (reduce · (vector S) != 0) ↔ ∀ G ∈ modulo, ¬ G.SumOfRows S
  hasEmpty_spec : hasEmpty ↔ ∃ v < H.columns.length, H.weight v = 0

def Plan.of (q : Question) (graph : Graph q.H) (second : ∀ G ∈ q.modulo, Graph G) : Plan where
  toQuestion := q
  graph
  shared := graph.shared
  basis := q.modulo.pmap (fun G mem => (second G mem).basis) fun _ h => h
  hasEmpty := (List.range q.n).any fun v => (graph.column v).size = 0
  ceiling := q.limits.toList.max?.getD 0
  ceiling_spec size := by
    cases h : q.limits[size]? <;> simp only [Question.limit, Array.getD_eq_getD_getElem?, h]
    · exact Nat.zero_le _
    · exact List.le_max?_getD_of_mem (Array.mem_of_getElem? h).val
  shared_spec := graph.shared_spec
  basis_spec S := by
    obtain ⟨_, _, _, _ | G, _, _⟩ := q <;> simp [Graph.basis_spec]
  hasEmpty_spec := by simp only [List.any_eq_true, List.mem_range, graph.size_column, decide_eq_true_eq]

end Ccm
