import Ccm.Search.Look

/-! Where to split. This is a matter of speed alone, and no proof looks into it. -/

namespace Ccm.Plan
variable (p : Plan) (node : Node) (free : Flags) (gain degree : Array Nat)

def bestCloser (help : Nat) (closers : Array Nat) (i : Nat) (most : Int) (best : Option Nat) : Option Nat :=
  if h : i < closers.size then
    let u := closers[i]
    if p.exceeds gain free help most u then bestCloser help closers (i + 1) (p.profitOf gain help u) u
    else bestCloser help closers (i + 1) most best
  else best

/-- A free closer, if the set has no future without one. There are few, so the split on them is short. -/
def chooseCloser (outlook : List Horizon) : Option Nat :=
  if outlook.any (·.blind) then none
  else outlook.findSome? fun h => p.bestCloser free gain h.help node.closers 0 h.filler none

/-- About eight for each branch of a split on the check. -/
def costOf (c : Nat) (mayStayBad : Bool) : Nat :=
  let row := p.graph.row c
  let cost := row.foldl (fun cost u => if free.has u then cost + 8 else cost) 0
  let cost := if row.any fun u => 2 ≤ gain.getD u 0 && free.has u then cost - 3 else cost
  if mayStayBad then cost + cost / 2 + 8 else cost

/-- The bad check, not yet settled, that leaves the fewest branches. The oldest wins a tie. -/
def chooseCheck : Option Nat :=
  let hasBudget := node.settled.length + 1 < p.limit (p.limits.size - 1)
  let best := node.set.foldl (init := none) fun (best : Option (Nat × Nat)) v =>
    let column := p.graph.column v
    let mayStayBad := hasBudget && p.kind.need column.size + p.settledAt node v < column.size
    column.foldr (init := best) fun c best =>
      if !p.kind.isBad (degree.getD c 0) || node.settled.contains c then best else
      let cost := p.costOf free gain c mayStayBad
      if best.all (cost ≤ ·.1) then some (cost, c) else best
  best.map (·.2)

end Ccm.Plan
