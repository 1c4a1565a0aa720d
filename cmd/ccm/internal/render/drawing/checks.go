package drawing

import (
	"math"
	"slices"
)

// The costs of a layout. A check's preference for a place is on the same scale.
const (
	crowdingCost = 30
	crossingCost = 100
	touchingCost = 10_000    // an edge through a mark
	overlapCost  = 1_000_000 // a mark on a mark
)

// layOut places the n nodes and then the checks. It grows the picture a little
// to keep edges straight, further to keep them off the marks, and most to keep marks apart.
func layOut(marks []mark, n int) {
	nodes, extent := placeNodes(n, marks[n:]), 1
	for _, p := range nodes {
		extent = max(extent, p.x, -p.x, p.y, -p.y)
	}
	size := 32 + 9*n
	for growth := 0; ; growth++ {
		for v, p := range nodes {
			marks[v].point = p.scale(size, extent)
			if growth >= 4 { // symmetry lines things up at any size
				marks[v].point = marks[v].add(polar(size/10, v*growth+v*v, 13))
			}
		}
		worst := placeChecks(marks, n, growth >= 2)
		if worst < touchingCost || growth >= 10 && worst < overlapCost || growth == 16 {
			return
		}
		size += size / 8
	}
}

// A spot is a place for a check, and how much less it is liked than the best.
type spot struct {
	point
	cost int
}

// placeChecks moves one check at a time to its best spot, and returns the
// highest cost of any. A move lowers the total cost, so this ends.
func placeChecks(marks []mark, n int, bend bool) (worst int) {
	spots, chosen := make([][]spot, len(marks)), make([]int, len(marks))
	for i := n; i < len(marks); i++ {
		spots[i] = spotsOf(marks[i], marks, bend)
		slices.SortStableFunc(spots[i], func(a, b spot) int { return a.cost - b.cost })
		marks[i].point = spots[i][0].point
	}
	for moved := true; moved; {
		moved, worst = false, 0
		for i := n; i < len(marks); i++ {
			least := spots[i][chosen[i]].cost + conflict(marks, i, math.MaxInt)
			for k, s := range spots[i] {
				if s.cost >= least {
					break
				}
				marks[i].point = s.point
				if cost := s.cost + conflict(marks, i, least-s.cost); cost < least {
					least, chosen[i], moved = cost, k, true
				}
			}
			marks[i].point = spots[i][chosen[i]].point
			worst = max(worst, least)
		}
	}
	return worst
}

func spotsOf(check mark, marks []mark, bend bool) (spots []spot) {
	const directions = 24
	var centre point
	for _, v := range check.nodes {
		centre = centre.add(marks[v].point)
	}
	centre = centre.scale(1, len(check.nodes))
	switch len(check.nodes) {
	case 1: // beside its node, pointing outward
		for _, distance := range []int{33, 42, 54} {
			for i := range directions {
				outward := polar(20, i, directions).dot(centre) / max(centre.length(), 1)
				spots = append(spots, spot{centre.add(polar(distance, i, directions)), 20 - outward + 3*(distance-33)})
			}
		}
	case 2: // on the straight edge if it can be; a bend is worth more than a crossing
		along := marks[check.nodes[1]].sub(marks[check.nodes[0]].point)
		across := point{-along.y, along.x}
		offsets := []int{0, 12, -12, 24, -24, 36, -36}
		if !bend {
			offsets = offsets[:1]
		}
		for _, offset := range offsets {
			for step := -7; step <= 7; step++ {
				s := spot{centre.add(along.scale(step, 22)).add(across.scale(offset, max(along.length(), 1))), 3 * max(step, -step)}
				if offset != 0 {
					s.cost += 4*crossingCost + 5*max(offset, -offset)
				}
				spots = append(spots, s)
			}
		}
	default:
		spots = append(spots, spot{centre, 0})
		for distance := 10; distance <= max(60, marks[check.nodes[0]].sub(centre).length()/2); distance += 10 {
			for i := range directions {
				spots = append(spots, spot{centre.add(polar(distance, i, directions)), 2 * distance})
			}
		}
	}
	return spots
}

// conflict is the cost that check i and its edges share with the rest. It stops counting at limit.
func conflict(marks []mark, i, limit int) (cost int) {
	m := marks[i]
	for k, other := range marks {
		if k == i {
			continue
		}
		if m.within(other.point, 2*half+2) {
			cost += overlapCost
		} else if m.within(other.point, 2*half+6) {
			cost += crowdingCost
		}
		for _, v := range other.nodes {
			cost += touching(segment{marks[v].point, other.point}, m.point)
		}
		for _, u := range m.nodes {
			edge := segment{marks[u].point, m.point}
			if u != k {
				cost += touching(edge, other.point)
			}
			for _, v := range other.nodes {
				if u != v && edge.crosses(segment{marks[v].point, other.point}) {
					cost += crossingCost
				}
			}
		}
		if cost >= limit {
			break
		}
	}
	return cost
}

func touching(edge segment, p point) int {
	switch {
	case !edge.meets(p, half+5):
		return 0
	case edge.meets(p, half+2):
		return touchingCost
	}
	return crowdingCost
}
