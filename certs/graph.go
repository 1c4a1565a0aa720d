package certs

import (
	"math/bits"
	"slices"
)

// A nodeSet has bit v for node v.
type nodeSet uint16

func (s nodeSet) has(v int) bool { return s>>v&1 != 0 }
func (s nodeSet) size() int      { return bits.OnesCount16(uint16(s)) }
func (s nodeSet) first() int     { return bits.TrailingZeros16(uint16(s)) }
func (s nodeSet) rest() nodeSet  { return s & (s - 1) }

func (s nodeSet) image(to []int) (image nodeSet) {
	for ; s != 0; s = s.rest() {
		image |= 1 << to[s.first()]
	}
	return image
}

// A graph is n nodes and their checks of degree two and more. Two checks share
// at most one node. Only the open nodes may still gain checks.
type graph struct {
	n      int
	checks []nodeSet
	open   nodeSet
}

// readGraph requires a connected graph with at most r checks at a node.
func (c *checker) readGraph(n int, lists [][]int) graph {
	c.require(2 <= n && n <= maxNodes, "graph", "the number of nodes is out of range")
	g := graph{n: n}
	for _, nodes := range lists {
		var check nodeSet
		for _, v := range nodes {
			c.require(0 <= v && v < n && check>>v == 0, "graph", "the nodes of a check must ascend, within range")
			check |= 1 << v
		}
		c.require(check.size() >= 2, "graph", "a check has fewer than two nodes")
		for _, other := range g.checks {
			c.require((check&other).size() < 2, "graph", "two checks share two nodes")
		}
		g.checks = append(g.checks, check)
	}
	degree, _, near := g.survey()
	reached := nodeSet(1)
	for i := range n * n {
		if reached.has(i % n) {
			reached |= near[i%n]
		}
	}
	c.require(reached.size() == n, "graph", "it is not connected")
	c.require(slices.Max(degree[:]) <= c.r, "graph", "a node has more checks than there are rows")
	return g
}

// survey returns, for each node, its checks, its even checks, and the nodes on them.
func (g graph) survey() (degree, even [maxNodes]int, near [maxNodes]nodeSet) {
	for _, check := range g.checks {
		for s := check; s != 0; s = s.rest() {
			degree[s.first()]++
			even[s.first()] += 1 - check.size()%2
			near[s.first()] |= check
		}
	}
	return degree, even, near
}

// colours hashes the place of each node in the graph. An isomorphism keeps
// colours, so they narrow the search for one; equal colours prove nothing.
func (g graph) colours() (colour [maxNodes]uint64, sum uint64) {
	for v := range g.n {
		colour[v] = uint64(g.open>>v&1) + 1
	}
	hash := func(x uint64) uint64 { return bits.RotateLeft64(x*(x+0x9e3779b97f4a7c15), 29) }
	for range 4 {
		next := colour
		for _, check := range g.checks {
			var total uint64
			for s := check; s != 0; s = s.rest() {
				total += colour[s.first()]
			}
			for s := check; s != 0; s = s.rest() {
				next[s.first()] += hash(total)
			}
		}
		for v := range g.n {
			colour[v] = hash(next[v])
			sum += colour[v]
		}
	}
	return colour, sum
}

// isomorphisms visits each renaming of the nodes that turns g into h, and
// returns true as soon as visit does.
func isomorphisms(g, h graph, visit func(to []int) bool) bool {
	gColour, _ := g.colours()
	hColour, _ := h.colours()
	_, _, gNear := g.survey()
	_, _, hNear := h.survey()
	to := make([]int, g.n)
	var place func(v int, used nodeSet) bool
	place = func(v int, used nodeSet) bool {
		if v == g.n {
			lost := func(check nodeSet) bool { return !slices.Contains(h.checks, check.image(to)) }
			return g.open.image(to) == h.open && !slices.ContainsFunc(g.checks, lost) && visit(to)
		}
		neighbours := (gNear[v] & (1<<v - 1)).image(to)
		for w := range h.n {
			if to[v] = w; !used.has(w) && gColour[v] == hColour[w] && hNear[w]&used == neighbours && place(v+1, used|1<<w) {
				return true
			}
		}
		return false
	}
	return g.n == h.n && len(g.checks) == len(h.checks) && place(0, 0)
}

// automorphisms returns the automorphisms, as permutations of the checks.
func (c *checker) automorphisms(g graph) (group [][]uint8) {
	isomorphisms(g, g, func(to []int) bool {
		c.poll()
		moved := make([]uint8, len(g.checks))
		for i, check := range g.checks {
			moved[i] = uint8(slices.Index(g.checks, check.image(to)))
		}
		group = append(group, moved)
		return false
	})
	return group
}

// A graphSet holds graphs up to isomorphism, by the sum of their colours.
type graphSet map[uint64][]graph

func (s graphSet) has(g graph) bool {
	_, sum := g.colours()
	return slices.ContainsFunc(s[sum], func(h graph) bool { return isomorphisms(g, h, func([]int) bool { return true }) })
}

// add reports whether g is new.
func (s graphSet) add(g graph) bool {
	if s.has(g) {
		return false
	}
	_, sum := g.colours()
	s[sum] = append(s[sum], graph{g.n, slices.Clone(g.checks), g.open})
	return true
}
