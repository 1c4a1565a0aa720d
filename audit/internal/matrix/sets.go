package matrix

import (
	"context"
	"slices"

	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/graph"
	"github.com/ccm/ccm/verify"
)

// Classify finds the class of some columns from their syndrome.
func (t Code) Classify(columns []int) decoder.Shape {
	return judge.Must(decoder.Classify(t.H, columns))
}

// HasSet reports whether some columns are a connected absorbing set of a class.
func (t Code) HasSet(columns []int, class verify.Class) bool {
	shape := t.Classify(columns)
	return shape.Absorbing && shape.Connected && shape.A == class.A && shape.B == class.B
}

// Induced returns the checks that some columns share, with columns[v] as node v.
func (t Code) Induced(columns []int) graph.Graph {
	g := graph.Graph{N: len(columns)}
	for v, col := range columns {
		for _, check := range t.H.Col(col) {
			var nodes graph.Set
			for u, other := range columns {
				if slices.Contains(t.H.Col(other), check) {
					nodes |= 1 << u
				}
			}
			if nodes.Len() > 1 && nodes.First() == v {
				g.Checks = append(g.Checks, nodes)
			}
		}
	}
	return g
}

// Search counts the connected sets of a class by a search of the Tanner graph.
func (t Code) Search(ctx context.Context, class verify.Class) verify.Result {
	options := verify.Options{Threads: 1, Method: verify.Search}
	return judge.Must(verify.CountMatrix(ctx, t.H, []verify.Class{class}, options))[0]
}

// FlipOnce returns the errors that one round of bit flipping leaves of those at some columns.
func (t Code) FlipOnce(ctx context.Context, columns []int) []int {
	return judge.Must(decoder.FlipBits(ctx, t.H, columns, 1)).Ones
}
