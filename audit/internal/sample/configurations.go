package sample

import (
	"context"
	"slices"

	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/graph"
)

// Configurations returns the configurations on a nodes, with any number of odd checks.
func Configurations(ctx context.Context, r, a int) (all []graph.Graph) {
	for b := range a*r + 1 {
		all = append(all, judge.Must(config.Enumerate(ctx, r, config.Class{A: a, B: b}, false))...)
	}
	return all
}

// Elementary returns the elementary configurations with up to so many nodes.
func Elementary(ctx context.Context, r, nodes int) (all []graph.Graph) {
	for a := 1; a <= nodes; a++ {
		all = append(all, Configurations(ctx, r, a)...)
	}
	return slices.DeleteFunc(all, func(g graph.Graph) bool { return !g.Elementary() })
}

// SmallElementaryRange names the graphs of SmallElementary in a sentence of evidence.
const SmallElementaryRange = "elementary configurations of up to 6 nodes for r = 3, 4 and 5"

// SmallElementary returns the elementary configurations of up to 6 nodes for r = 3, 4 and 5.
func SmallElementary(ctx context.Context) []graph.Graph {
	return slices.Concat(Elementary(ctx, 3, 6), Elementary(ctx, 4, 6), Elementary(ctx, 5, 6))
}

// Classes returns those of a nodes that counting does not rule out.
func Classes(r, a int) []config.Class {
	return slices.DeleteFunc(judge.Must(config.Class{A: a, B: a * r}.UpTo(r)), func(c config.Class) bool { return c.A != a })
}
