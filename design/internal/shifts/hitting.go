package shifts

import (
	"math/rand/v2"
	"slices"
)

// A hitter looks for a few edges among which each of some supports has one.
type hitter struct {
	random *rand.Rand
	banned []bool // the edges that an earlier branch has tried
	left   int    // of its work; if that runs out, a failure proves nothing
}

// hitterWork is about a twentieth of a second.
const hitterWork = 1e7

func newHitter(edges int, random *rand.Rand) *hitter {
	return &hitter{random, make([]bool, edges), hitterWork}
}

// hit returns at most so many edges. It branches on the support with the fewest, likely ones first.
func (h *hitter) hit(supports [][]int32, most int) (edges []int32, found bool) {
	if len(supports) == 0 {
		return nil, true
	}
	times, packed := make([]int, len(h.banned)), make([]bool, len(h.banned))
	var smallest []int32
	disjoint := 0
	for i, support := range supports {
		h.left -= 10 + 2*len(support)
		open := slices.DeleteFunc(slices.Clone(support), func(e int32) bool { return h.banned[e] })
		if i == 0 || len(open) < len(smallest) {
			smallest = open
		}
		apart := !slices.ContainsFunc(open, func(e int32) bool { return packed[e] })
		if apart {
			disjoint++
		}
		for _, e := range open {
			times[e], packed[e] = times[e]+1, packed[e] || apart
		}
	}
	if disjoint > most {
		return nil, false
	}
	for _, e := range smallest {
		times[e] *= 8 + h.random.IntN(16)
	}
	slices.SortStableFunc(smallest, func(e, f int32) int { return times[f] - times[e] })
	for _, e := range smallest {
		if h.left < 0 {
			break
		}
		rest := slices.DeleteFunc(slices.Clone(supports), func(support []int32) bool { return slices.Contains(support, e) })
		if edges, found = h.hit(rest, most-1); found {
			edges = append(edges, e)
			break
		}
		h.banned[e] = true
	}
	for _, e := range smallest {
		h.banned[e] = false
	}
	return edges, found
}

// fewestHitting returns a number of edges below which none hit all the supports.
func fewestHitting(edges int, supports [][]int32) (least int) {
	for ; ; least++ {
		h := newHitter(edges, rand.New(rand.NewPCG(1, 2)))
		if _, found := h.hit(supports, least); found || h.left < 0 {
			return least
		}
	}
}
