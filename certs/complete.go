package certs

// Every configuration arises by closing its nodes one at a time, in any order:
// to close a node is to give it all its remaining checks, which hold only open
// nodes. The search below tries every way to do that. It skips a state only if
// no completion can be in the class, or if it has met an isomorphic state.

import (
	"fmt"
	"slices"
)

// leastOdd bounds the odd checks of any completion from below, and reports
// whether every node can still have more even checks than odd ones. With no
// open node, both answers are exact.
func (g graph) leastOdd(r int) (b int, absorbing bool) {
	degree, even, near := g.survey()
	for _, check := range g.checks {
		b += check.size() % 2
	}
	var partners nodeSet
	for v := range g.n {
		if g.open.has(v) && degree[v] < r {
			partners |= 1 << v
		}
	}
	for v := range g.n {
		room := 0 // each further check needs a new neighbour
		if partners.has(v) {
			room = min(r-degree[v], (partners &^ near[v] &^ (1 << v)).size())
		}
		if 2*(even[v]+room) <= r {
			return 0, false
		}
		b += r - degree[v] - room // checks of degree one
	}
	return b, true
}

// requireComplete requires every (a,b) configuration to be listed.
func (c *checker) requireComplete(a, b int, listed graphSet) {
	seen := graphSet{}
	var explore func(g graph)
	explore = func(g graph) {
		c.poll()
		least, absorbing := g.leastOdd(c.r)
		switch {
		case !absorbing || least > b:
		case g.open == 0:
			if least == b && !listed.has(g) {
				c.require(false, "complete", fmt.Sprintf("the (%d,%d) configuration with the checks %v is missing", a, b, g.lists()))
			}
		case seen.add(g):
			if len(seen) > 1<<23 {
				giveUp("class (%d,%d) is beyond the limits: it has too many configurations", a, b)
			}
			g.closeOne(c.r, explore)
		}
	}
	explore(graph{n: a, open: 1<<a - 1})
}

// closeOne picks an open node with the most checks and closes it in every way.
func (g graph) closeOne(r int, visit func(graph)) {
	degree, _, near := g.survey()
	v := g.open.first()
	for s := g.open; s != 0; s = s.rest() {
		if degree[s.first()] > degree[v] {
			v = s.first()
		}
	}
	if degree[v] == 0 && g.open.size() < g.n {
		return // the open nodes can no longer be connected to the closed ones
	}
	open, old := g.open&^(1<<v), len(g.checks)
	checks := append(slices.Clone(g.checks), make([]nodeSet, r-degree[v])...)
	// Each candidate joins one of the new checks of v, which number used so far,
	// or none. Nodes with no check yet are all alike, so their choices are taken
	// in ascending order, from the check at floor to none at all.
	var assign func(candidates nodeSet, used, floor int)
	assign = func(candidates nodeSet, used, floor int) {
		if candidates == 0 {
			visit(graph{g.n, checks[:old+used], open})
			return
		}
		u, from := candidates.first(), 0
		after := func(choice int) int { return floor }
		if degree[u] == 0 {
			from, after = floor, func(choice int) int { return choice }
		}
		for i := from; i <= used && old+i < len(checks) && degree[u] < r; i++ {
			if before := checks[old+i]; before&near[u] == 0 {
				checks[old+i] |= 1<<v | 1<<u
				assign(candidates.rest(), max(used, i+1), after(i))
				checks[old+i] = before
			}
		}
		assign(candidates.rest(), used, after(r))
	}
	assign(open&^near[v], 0, 0)
}

func (g graph) lists() [][]int {
	lists := make([][]int, len(g.checks))
	for i, check := range g.checks {
		for ; check != 0; check = check.rest() {
			lists[i] = append(lists[i], check.first())
		}
	}
	return lists
}
