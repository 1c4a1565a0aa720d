package drawing

import (
	"math"
	"math/rand/v2"
	"slices"
)

// radius is that of the outer ring, on which nodes are searched before a picture is scaled.
const radius = 1000

// rings returns the symmetric arrangements of n nodes: a polygon around a centre
// or a smaller polygon, or around nothing.
func rings(n int) [][]point {
	ring := func(k, radius, turn int) (points []point) {
		for i := range k {
			points = append(points, polar(radius, 2*i+turn, 2*k))
		}
		return points
	}
	flat := 1 - n%2
	all := [][]point{ring(n, radius, flat)}
	if n >= 4 {
		all = append(all, append(ring(n-1, radius, n%2), point{}))
	}
	for inner := 2; inner <= n/2 && n-inner >= 4; inner++ {
		for turn := range 2 {
			all = append(all, append(ring(n-inner, radius, 1-(n-inner)%2), ring(inner, radius*2/5, turn)...))
		}
	}
	return all
}

// placeNodes tries each arrangement from a few starts, and swaps nodes while that helps.
func placeNodes(n int, checks []mark) []point {
	const starts = 3
	random := rand.NewPCG(1, 1)
	var best []point
	least := math.MaxInt
	edges := make([]segment, 0, n*maxWeight)
	for k, at := range rings(n) {
		// A node inside the ring has less room for its checks, so it must earn its place.
		handicap := [...]int{0, 3 * crossingCost / 2, 4 * crossingCost}[min(k, 2)]
		for start := 0; start < starts && handicap < least; start++ {
			cost := tangle(at, checks, edges, math.MaxInt)
			for improved := true; improved; {
				improved = false
				for u := range n {
					for v := range u {
						at[u], at[v] = at[v], at[u]
						if c := tangle(at, checks, edges, cost); c < cost {
							cost, improved = c, true
						} else {
							at[u], at[v] = at[v], at[u]
						}
					}
				}
			}
			if cost+handicap < least {
				best, least = slices.Clone(at), cost+handicap
			}
			for u := range n {
				v := random.Uint64() % uint64(u+1)
				at[u], at[v] = at[v], at[u]
			}
		}
	}
	return best
}

// tangle is the cost of the nodes' places, with each check at the centre of its
// nodes. It stops counting at limit.
func tangle(at []point, checks []mark, edges []segment, limit int) (cost int) {
	for _, check := range checks {
		if len(check.nodes) < 2 {
			continue
		}
		own := len(edges)
		if len(check.nodes) == 2 {
			edges = append(edges, segment{at[check.nodes[0]], at[check.nodes[1]]})
		} else {
			var centre point
			for _, v := range check.nodes {
				centre = centre.add(at[v])
			}
			for _, v := range check.nodes {
				edges = append(edges, segment{at[v], centre.scale(1, len(check.nodes))})
			}
		}
		for _, e := range edges[own:] {
			for _, other := range edges[:own] {
				if e.crosses(other) {
					cost += crossingCost
				}
			}
			for _, p := range at {
				if p != e.a && p != e.b && e.meets(p, radius/7) {
					cost += 4 * crossingCost
				}
			}
		}
		if cost >= limit {
			break
		}
	}
	return cost
}
