package certs

// An isomorphism is a renaming of the nodes that turns the checks of one graph
// into those of another, and the open nodes into the open nodes. The search here
// tries every renaming that could be one, and tests it by that definition. So it
// reports no false isomorphism and misses no true one, whatever the hashes do.

import (
	"math/bits"
	"slices"
)

// A colouring has a hash of the place of each node in its graph. It makes no use
// of the numbering, so an isomorphism keeps colours. Equal colours prove nothing.
type colouring [maxNodes]uint64

// colourRounds is how many checks away a node's colour looks.
const colourRounds = 4

// colours returns the colouring, and a fingerprint that isomorphic graphs share.
func (g graph) colours() (colour colouring, fingerprint uint64) {
	const closedColour, openColour = 1, 2
	for v := range g.n {
		colour[v] = closedColour
		if g.open.has(v) {
			colour[v] = openColour
		}
	}
	// Each round mixes into a node's colour those of the nodes on its checks. It
	// uses sums, which do not depend on the order of the nodes or of the checks.
	for range colourRounds {
		mixed := colour
		for _, check := range g.checks {
			var total uint64
			for v := range check.nodes() {
				total += colour[v]
			}
			checkColour := scramble(total)
			for v := range check.nodes() {
				mixed[v] += checkColour
			}
		}
		for v := range g.n {
			colour[v] = scramble(mixed[v])
			fingerprint += colour[v]
		}
	}
	return colour, fingerprint
}

// scramble is a hash. Any function would be sound; a poor one is only slow.
func scramble(x uint64) uint64 { return bits.RotateLeft64(x*(x+0x9e3779b97f4a7c15), 29) }

// A matching is a search for the isomorphisms from g to h.
type matching struct {
	g, h             graph
	gColour, hColour colouring
	gNear, hNear     [maxNodes]nodeSet
	to               []int // node v of g becomes node to[v] of h
}

// isomorphisms visits each isomorphism from g to h. It stops, and returns true,
// as soon as visit returns true.
func isomorphisms(g, h graph, visit func(to []int) (stop bool)) (stopped bool) {
	if g.n != h.n || len(g.checks) != len(h.checks) {
		return false
	}
	m := matching{g: g, h: h, to: make([]int, g.n)}
	m.gColour, _ = g.colours()
	m.hColour, _ = h.colours()
	m.gNear = g.survey().near
	m.hNear = h.survey().near
	return m.match(0, 0, visit)
}

// match tries each image for node v, when the nodes before it have the images in
// used. It passes over an image only for a reason that binds every isomorphism.
func (m *matching) match(v int, used nodeSet, visit func(to []int) bool) (stopped bool) {
	if v == m.g.n {
		if !m.isIsomorphism() {
			return false
		}
		return visit(m.to)
	}
	earlierNeighbours := m.gNear[v].intersect(nodesBelow(v))
	theirImages := earlierNeighbours.image(m.to)
	for w := range m.h.n {
		if used.has(w) {
			continue // an isomorphism is one to one
		}
		if m.hColour[w] != m.gColour[v] {
			continue // it keeps colours
		}
		if m.hNear[w].intersect(used) != theirImages {
			continue // it keeps which nodes share a check
		}
		m.to[v] = w
		if m.match(v+1, used.with(w), visit) {
			return true
		}
	}
	return false
}

// isIsomorphism tests a whole renaming. Distinct checks have distinct images, and
// h has as many checks as g. So if each image is a check of h, they are all of them.
func (m *matching) isIsomorphism() bool {
	if m.g.open.image(m.to) != m.h.open {
		return false
	}
	for _, check := range m.g.checks {
		if !slices.Contains(m.h.checks, check.image(m.to)) {
			return false
		}
	}
	return true
}

func isomorphic(g, h graph) bool {
	stopAtFirst := func([]int) bool { return true }
	return isomorphisms(g, h, stopAtFirst)
}

// automorphisms returns, for each isomorphism of g with itself, how it permutes
// the checks. Two that differ only on the nodes are both listed, since the count
// of a case is divided by the number of permutations of the nodes.
func (c *checker) automorphisms(g graph) (group [][]uint8) {
	isomorphisms(g, g, func(to []int) (stop bool) {
		c.poll()
		permutation := make([]uint8, len(g.checks))
		for i, check := range g.checks {
			permutation[i] = uint8(slices.Index(g.checks, check.image(to)))
		}
		group = append(group, permutation)
		return false
	})
	return group
}

// A graphSet holds graphs up to isomorphism, by their fingerprints.
type graphSet map[uint64][]graph

// has reports whether the set holds a graph isomorphic to g.
func (s graphSet) has(g graph) bool {
	_, fingerprint := g.colours()
	return anyIsomorphic(g, s[fingerprint])
}

// add puts a copy of g into the set if it is new, and reports whether it was.
func (s graphSet) add(g graph) (isNew bool) {
	_, fingerprint := g.colours()
	if anyIsomorphic(g, s[fingerprint]) {
		return false
	}
	g.checks = slices.Clone(g.checks)
	s[fingerprint] = append(s[fingerprint], g)
	return true
}

func anyIsomorphic(g graph, others []graph) bool {
	for _, h := range others {
		if isomorphic(g, h) {
			return true
		}
	}
	return false
}
