package certs

import (
	"iter"
	"math/bits"
)

// A nodeSet is a set of nodes of one graph, with bit v for node v. The zero
// value is the empty set. All arithmetic on the bits is in this file.
type nodeSet uint16

// only returns the set of the one node v.
func only(v int) nodeSet { return 1 << v }

// nodesBelow returns the set of the nodes 0 to n-1.
func nodesBelow(n int) nodeSet { return 1<<n - 1 }

func (s nodeSet) isEmpty() bool  { return s == 0 }
func (s nodeSet) size() int      { return bits.OnesCount16(uint16(s)) }
func (s nodeSet) isOdd() bool    { return s.size()%2 == 1 }
func (s nodeSet) has(v int) bool { return s&only(v) != 0 }

func (s nodeSet) with(v int) nodeSet    { return s | only(v) }
func (s nodeSet) without(v int) nodeSet { return s &^ only(v) }

func (s nodeSet) union(t nodeSet) nodeSet     { return s | t }
func (s nodeSet) intersect(t nodeSet) nodeSet { return s & t }
func (s nodeSet) minus(t nodeSet) nodeSet     { return s &^ t }
func (s nodeSet) meets(t nodeSet) bool        { return s&t != 0 }
func (s nodeSet) includes(t nodeSet) bool     { return s&t == t }

// first returns the least node of a set that is not empty.
func (s nodeSet) first() int { return bits.TrailingZeros16(uint16(s)) }

// rest returns the set without its least node: subtracting 1 clears the lowest
// bit that is set, and changes none above it.
func (s nodeSet) rest() nodeSet { return s & (s - 1) }

// nodes yields the nodes in ascending order.
func (s nodeSet) nodes() iter.Seq[int] {
	return func(yield func(int) bool) {
		for left := s; !left.isEmpty(); left = left.rest() {
			if !yield(left.first()) {
				return
			}
		}
	}
}

// image returns the set with each node v renamed to[v].
func (s nodeSet) image(to []int) (image nodeSet) {
	for v := range s.nodes() {
		image = image.with(to[v])
	}
	return image
}
