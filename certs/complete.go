package certs

// Step 1 of the argument: every set has a listed configuration.
//
// Every configuration arises by closing its nodes one at a time, in any order:
// to close a node is to give it all its remaining checks, which hold only open
// nodes. A check is thus made whole, when the first of its nodes is closed, and
// never changes. A completion of a state is a graph that arises from it so.
//
// The search below tries every way to close the nodes. It skips a state only if
// no completion can be in the class, or if it has met an isomorphic state.

import (
	"fmt"
	"slices"
)

// maxStates bounds the memory of the search for one class.
const maxStates = 1 << 23

// A census is the search for all configurations of the class (a,b).
type census struct {
	*checker
	a, b    int
	visit   func(graph) (goOn bool)
	stopped bool     // a visit has asked for no more
	seen    graphSet // the states met so far that have open nodes
}

// eachConfiguration visits every (a,b) configuration at least once, up to isomorphism.
func (c *checker) eachConfiguration(a, b int, visit func(graph) (goOn bool)) {
	s := &census{checker: c, a: a, b: b, visit: visit, seen: graphSet{}}
	s.explore(graph{n: a, open: nodesBelow(a)})
}

// requireComplete requires every (a,b) configuration to be listed.
func (c *checker) requireComplete(a, b int, listed graphSet) {
	c.eachConfiguration(a, b, func(g graph) bool {
		if !listed.has(g) {
			c.reject("complete", fmt.Sprintf("the (%d,%d) configuration with the checks %s is missing", a, b, encode(g.lists())))
		}
		return true
	})
}

// countConfigurations counts those of all the claim's classes, until it has enough.
func (c *checker) countConfigurations(enough int) (count int) {
	for _, class := range c.Classes {
		if count >= enough || impossible(c.r, class.A, class.B) {
			continue
		}
		found := graphSet{}
		c.eachConfiguration(class.A, class.B, func(g graph) bool {
			if found.add(g) {
				count++
			}
			return count < enough
		})
	}
	return count
}

// explore visits every completion of g that is in the class.
func (s *census) explore(g graph) {
	s.poll()
	if s.stopped {
		return
	}
	leastOdd, canAbsorb := g.leastOdd(s.r)
	if !canAbsorb {
		return // no completion is absorbing
	}
	if leastOdd > s.b {
		return // every completion has too many odd checks
	}
	if g.open.isEmpty() {
		// The graph is its own only completion, and the bound is exact.
		if leastOdd == s.b {
			s.stopped = !s.visit(g)
		}
		return
	}
	isNew := s.seen.add(g)
	if !isNew {
		return // isomorphic states have isomorphic completions
	}
	if len(s.seen) > maxStates {
		giveUp("class (%d,%d) is beyond the limits: it has too many configurations", s.a, s.b)
	}
	g.closeOne(s.r, s.explore)
}

// leastOdd bounds the odd checks of any completion from below, and reports
// whether every node can still have more even checks than odd ones. With no
// open node, both answers are exact.
func (g graph) leastOdd(r int) (odd int, canAbsorb bool) {
	// A listed check never changes, so one that is odd stays odd.
	for _, check := range g.checks {
		if check.isOdd() {
			odd++
		}
	}

	// Only an open node with a row to spare can be on a further check.
	s := g.survey()
	var available nodeSet
	for v := range g.open.nodes() {
		if s.degree[v] < r {
			available = available.with(v)
		}
	}

	for v := range g.n {
		spareRows := r - s.degree[v]
		// Each further check of v takes a spare row, and a partner of its own
		// that shares no check with v yet.
		mostFurther := 0
		if available.has(v) {
			partners := available.without(v).minus(s.near[v])
			mostFurther = min(spareRows, partners.size())
		}
		// At best all those checks are even, and over half of the r must be.
		mostEven := s.even[v] + mostFurther
		if 2*mostEven <= r {
			return 0, false
		}
		// The other spare rows give checks of degree one, which are odd.
		odd += spareRows - mostFurther
	}
	return odd, true
}

// closeOne picks an open node and visits the states that come of closing it:
// all of them up to isomorphism, or none if no completion is connected. The
// checks of a state are valid only during its visit.
func (g graph) closeOne(r int, visit func(graph)) {
	s := g.survey()

	// Any open node would do. One with the most checks has the fewest to gain.
	v := g.open.first()
	for u := range g.open.nodes() {
		if s.degree[u] > s.degree[v] {
			v = u
		}
	}

	// If even v has no check, no open node has one. Closed nodes gain none, so
	// nothing could ever join them to the open ones.
	someAreClosed := g.open.size() < g.n
	if s.degree[v] == 0 && someAreClosed {
		return
	}

	spareRows := r - s.degree[v]
	checks := slices.Concat(g.checks, make([]nodeSet, spareRows))
	c := closing{
		survey:    s,
		r:         r,
		v:         v,
		next:      graph{n: g.n, checks: checks, open: g.open.without(v)},
		oldChecks: len(g.checks),
		newChecks: checks[len(g.checks):],
	}
	// Two nodes share at most one check, so a neighbour of v joins no new one.
	candidates := c.next.open.minus(s.near[v])
	c.distribute(candidates, 0, 0, visit)
}

// A closing is the search for the new checks of one node.
type closing struct {
	survey // of the state before
	r      int
	v      int // the node to close

	next      graph     // the state after, with room for every check that v could gain
	oldChecks int       // how many of its checks the state before had
	newChecks []nodeSet // its other checks, one for each spare row of v, empty until begun
}

// distribute lets each candidate in turn join one new check of v, or none. It
// cannot join two, which would share both it and v. The candidates before these
// have begun the first begun of the new checks.
//
// Two rules avoid most repeats, and lose no state up to isomorphism:
//
//   - The new checks have no order of their own, so they are numbered as they
//     are begun.
//   - Isolated nodes, those with no check yet, are all alike. So they can be
//     renamed to fill their places in the new checks in order, with those that
//     join none last. The next one may join no check below floor.
func (c *closing) distribute(candidates nodeSet, begun, floor int, visit func(graph)) {
	if candidates.isEmpty() {
		state := c.next
		state.checks = state.checks[:c.oldChecks+begun]
		visit(state)
		return
	}
	u := candidates.first()
	later := candidates.rest()
	isIsolated := c.degree[u] == 0

	// Either u joins a check that is begun, or begins the next if v has a row for it.
	lowest := 0
	if isIsolated {
		lowest = floor
	}
	highest := min(begun, len(c.newChecks)-1)
	for i := lowest; i <= highest; i++ {
		before := c.newChecks[i]
		if !c.mayJoin(u, before) {
			continue
		}
		if isIsolated {
			floor = i
		}
		c.newChecks[i] = before.with(c.v).with(u)
		c.distribute(later, max(begun, i+1), floor, visit)
		c.newChecks[i] = before
	}

	// Or u joins none. If it is isolated, neither does any later isolated node.
	if isIsolated {
		floor = len(c.newChecks)
	}
	c.distribute(later, begun, floor, visit)
}

// mayJoin reports whether the state is still a graph when u joins a new check.
func (c *closing) mayJoin(u int, check nodeSet) bool {
	hasSpareRow := c.degree[u] < c.r
	wouldShareTwoChecks := check.meets(c.near[u])
	return hasSpareRow && !wouldShareTwoChecks
}
