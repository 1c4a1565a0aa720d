package weight5

import (
	"slices"

	"github.com/ccm/ccm/audit/internal/ints"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/graph"
)

// allLabelings returns every way to give the checks of g rows out of five that
// differ at each node.
func allLabelings(g graph.Graph) (all [][]int) {
	var extend func(rows []int)
	extend = func(rows []int) {
		if len(rows) == len(g.Checks) {
			all = append(all, slices.Clone(rows))
			return
		}
		var taken [5]bool
		for i, row := range rows {
			taken[row] = taken[row] || g.Checks[i]&g.Checks[len(rows)] != 0
		}
		for row := range taken {
			if !taken[row] {
				extend(append(rows, row))
			}
		}
	}
	extend(nil)
	return all
}

// orbitOf returns the images of a labeling under the automorphisms of g, sorted.
func orbitOf(g graph.Graph, rows []int) (orbit [][]int) {
	for _, symmetry := range config.CheckSymmetries(g) {
		orbit = append(orbit, ints.Pick(rows, symmetry))
	}
	slices.SortFunc(orbit, slices.Compare)
	return slices.CompactFunc(orbit, slices.Equal)
}

// orbitLeaders returns the least labeling of each orbit that some labelings meet.
func orbitLeaders(g graph.Graph, labelings [][]int) (leaders [][]int) {
	for _, rows := range labelings {
		leaders = append(leaders, orbitOf(g, rows)[0])
	}
	slices.SortFunc(leaders, slices.Compare)
	return slices.CompactFunc(leaders, slices.Equal)
}
