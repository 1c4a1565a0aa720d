import Ccm.File.Certificate
import Ccm.Math.Claim
import Ccm.Search.Orbits

/-!
The rules of the format on which the truth of a claim does not rest. They can only refuse more, so
they need no proof. With them, the two checkers accept the same files.
-/

namespace Ccm.Form

/-- The root of `v` in a forest, which halves its path on the way. -/
def find (parent : Array Nat) (v : Nat) : Nat × Array Nat :=
  go parent.size v parent
where
  go : Nat → Nat → Array Nat → Nat × Array Nat
    | 0, v, parent => (v, parent)
    | steps + 1, v, parent =>
      let above := parent[parent[v]!]!
      if above = v then (v, parent) else go steps above (parent.set! v above)

/-- The least column of the orbit of each. -/
def orbits (n : Nat) (symmetries : List Permutations) : Checked (Array Nat) := do
  let mut parent := Array.range n
  for g in symmetries do
    let mut joins := false
    for v in [0:n] do
      let (x, halved) := find parent v
      let (y, halved) := find halved g.columns[v]!
      (joins, parent) := (joins || x != y, halved.set! (max x y) (min x y))
    require joins "surplus" "a symmetry joins no orbits"
  return n.fold (fun v _ least => least.set! v least[least[v]!]!) parent

def cases (n : Nat) (c : Certificate) : Checked Unit := do
  let first ← orbits n c.symmetries
  let mut (done, held) := (Array.replicate n false, 0)
  for case in c.cases do
    let v := case.column
    require (v < n && !done[first[v]!]!) "case" s!"column {v} is out of range, or its orbit has had its case"
    unless case.symmetries.isEmpty do
      for g in case.symmetries do
        require (g.columns[v]! = v && n.all fun u _ => first[g.columns[u]!]! = first[u]!) "broken"
          s!"a symmetry of case {v} moves its column, or mixes first orbits"
      let second ← orbits n case.symmetries
      let mut used := (Array.replicate n false).set! v true
      for u in case.seconds do
        require (u < n && !done[first[u]!]! && !used[second[u]!]!) "case" s!"column {u} of case {v} is out of range, out or used"
        used := used.set! second[u]! true
      held := held + second.countP fun least => least != v && used[least]!
      limited (held ≤ 2 ^ 20) s!"the orbits of the second cases have over {2 ^ 20} columns"
    done := done.set! first[v]! true
  -- The count would show this too, but only at its end.
  require (first.all (done[·]!)) "case" "some orbit has no case"

def inPairs : List Nat → Bool
  | x :: y :: rest => x = y && inPairs rest
  | rest => rest.isEmpty

def orthogonal {H G : Matrix} (first : Graph H) (second : Graph G) : Checked Unit :=
  require (second.rows.all fun row => inPairs (row.flatMap first.column).toList.mergeSort) "modulo"
    "a row of the second matrix is no codeword of the first"

def witnesses (n : Nat) (p : Plan) (c : Certificate) : Checked Unit := do
  let due := c.claim.counts.filter fun (key, count) => key.among = .all && count != 0
  require (due.length = c.witnesses.length) "witness" s!"there are {c.witnesses.length}, and {due.length} are due"
  for (key, _) in due, witness in c.witnesses do
    let degree (check : Nat) := witness.countP fun v => (p.graph.column v).binSearchContains check (· < ·)
    require (witness.size = key.a && ascends n 0 witness.toList && (p.judge degree witness.toList).any (·.b = key.b)) "witness"
      s!"that of {key.a} columns is not a set of the class that is due"

end Ccm.Form
