import Ccm.File.Form
import Ccm.File.Parse
import Ccm.Search.Threads

/-! The checker, from the bytes of a file to its claim, and the theorem about it. -/

namespace Ccm

def graphOf (H : Matrix) : Checked (Graph H) :=
  (Graph.of H).getDM (throw (.invalid "matrix" "the rows of a column must ascend, within the matrix"))

/-- The graph of the second matrix, if there is one. -/
def secondGraph {H : Matrix} (first : Graph H) : (modulo : Option Matrix) → Checked (∀ G ∈ modulo, Graph G)
  | none => pure fun _ mem => nomatch mem
  | some G => do
    let second ← graphOf G
    Form.orthogonal first second
    return fun _ mem => Option.some.inj mem ▸ second

def testSymmetry (p : Plan) (second : ∀ G ∈ p.modulo, Graph G) (g : Permutations) : Checked (Symmetry p.toQuestion) := do
  if h : p.graph.isKeptBy g.columns g.rows ∧ p.modulo.attach.all fun G => (second G.1 G.2).isKeptBy g.columns g.modulo then
    return ⟨g.columns, ⟨_, Graph.isKeptBy_spec h.1⟩, fun G mem =>
      have kept := (Option.all_eq_true _ _).1 h.2 ⟨G, mem⟩ (Option.mem_attach ..)
      ⟨_, Graph.isKeptBy_spec kept⟩⟩
  else throw (.invalid "symmetry" "one is no permutation, or changes a matrix")

def describe (q : Question) (key : Key) : String :=
  let among := match key.among with | .all => "" | .elementary => " elementary" | .fully => " fully absorbing"
  if q.byClass then s!"connected{among} sets of class ({key.a},{key.b})" else s!"connected sets of weight {key.a}"

/-- Tests all that the file holds, and only then counts. What it returns is a proof of the claim. -/
def check (threads : Nat) (c : Certificate) : Checked (PLift c.claim.Holds) := do
  let q := c.claim.question
  let graph ← graphOf q.H
  let second ← secondGraph graph q.modulo
  let p := Plan.of q graph second
  let symmetries ← c.symmetries.mapM (testSymmetry p second)
  let cases ← c.cases.mapM fun case => return { case with symmetries := ← case.symmetries.mapM (testSymmetry p second) }
  Form.cases q.n c
  if posed : c.claim.isPosed then
    Form.witnesses q.n p c
    match counted : p.count threads symmetries cases with
    | none => throw (.invalid "case" "some orbit has no case")
    | some tallies =>
      let whole := p.unit * p.unit
      match agree : c.claim.counts.find? fun entry => addUp tallies entry.1 != whole * entry.2 with
      | some (key, count) => throw (.invalid "claim" s!"there are {addUp tallies key / whole} {describe q key}, not {count}")
      | none => return ⟨Claim.holds posed fun entry mem => by
        have same : addUp tallies entry.1 = whole * entry.2 := by simpa using List.find?_eq_none.1 agree entry mem
        have pos : 0 < whole := Nat.mul_pos factorial_pos factorial_pos
        have total := Plan.count_spec counted entry.1
        rw [same, Int.natCast_mul] at total
        exact (Int.eq_of_mul_eq_mul_left (by omega) total).symm⟩
  else throw (.invalid "class" "the lightest sets are codewords or stopping sets")

/-- The function that `ccm-verified` runs. -/
def verify (threads : Nat) (file : ByteArray) : Except Refusal Claim :=
  (parse file).bind fun c => (check threads c).map fun _ => c.claim

/-- Whatever the file, a claim that the checker returns is true. -/
theorem verify_sound (threads : Nat) (file : ByteArray) (claim : Claim) :
    verify threads file = .ok claim → claim.Holds := by
  intro accepted
  unfold verify at accepted
  cases parsed : parse file with
  | error => simp [parsed, Except.bind] at accepted
  | ok c =>
    cases checked : check threads c with
    | error => simp [parsed, checked, Except.bind, Except.map] at accepted
    | ok proof =>
      obtain rfl : c.claim = claim := by simpa [parsed, checked, Except.bind, Except.map] using accepted
      exact proof.down

end Ccm
