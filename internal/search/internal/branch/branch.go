// Package branch finds sets of any kind by branch and bound. It suits irregular codes
// and large sets.
//
// A set grows from a root. Every step splits its supersets into disjoint parts: a
// column joins or is barred, and a check all of whose other columns are barred is
// closed. So each connected set is met at most once. The roots are the leaders of the
// orbits of columns, and each bars the orbits before its own.
package branch

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/search/internal/group"
	"github.com/ccm/ccm/internal/search/internal/tanner"
)

// An Order says which orbits are roots first. Either can be much the faster: without
// the light columns the bound is tighter, and without the heavy ones the rows are shorter.
type Order int

// The orders.
const (
	LightFirst Order = 1
	HeavyFirst Order = -1
)

// An Engine renumbers the columns that could be in a set, orbit by orbit in the order
// of the roots. Such a number is a rank.
type Engine struct {
	*tanner.Graph
	group    *group.Group
	order    Order
	stopping bool

	column []int32 // of each rank
	rank   []int32 // of each column, or -1
	weight []uint8 // of each rank
	roots  []int32
	rows   [][]int32 // the ranks on each row, descending
	need   [tanner.MaxWeight + 1]int
}

// New prepares the search.
func New(g *tanner.Graph, symmetry *group.Group, order Order) *Engine {
	h := g.H
	e := &Engine{Graph: g, group: symmetry, order: order, stopping: g.Kind == config.Stopping,
		rank: slices.Repeat([]int32{-1}, h.N()), rows: make([][]int32, h.M())}
	for weight := range e.need {
		e.need[weight] = g.Kind.Need(weight)
	}
	for v := range h.N() {
		if g.Fits(len(h.Col(v))) {
			e.column = append(e.column, int32(v))
		}
	}
	slices.SortFunc(e.column, func(v, w int32) int {
		return cmp.Or(int(order)*(len(h.Col(int(v)))-len(h.Col(int(w)))), int(symmetry.Leader(v)-symmetry.Leader(w)), int(v-w))
	})
	all := make([]int32, h.Ones())
	for c := range e.rows {
		length := len(h.Row(c))
		e.rows[c], all = all[:0:length], all[length:]
	}
	for rank, v := range slices.Backward(e.column) {
		for _, c := range h.Col(int(v)) {
			e.rows[c] = append(e.rows[c], int32(rank))
		}
	}
	for rank, v := range e.column {
		e.rank[v], e.weight = int32(rank), append(e.weight, uint8(len(h.Col(int(v)))))
		if symmetry.Leader(v) == v {
			e.roots = append(e.roots, int32(rank))
		}
	}
	return e
}

// Roots returns ranks, as do all paths of this engine.
func (e *Engine) Roots() []int32 { return e.roots }

// Describe writes the order of the columns and that of the group.
func (e *Engine) Describe(w io.Writer) { fmt.Fprint(w, e.group.Order(), e.column) }

// NewWalker returns a walker for one thread.
func (e *Engine) NewWalker(ctx context.Context) tanner.Walker {
	return &widening{ctx: ctx, engine: e, narrow: newWalker[[1]uint64](ctx, e)}
}

// A widening walker has a bit for each check of the set. It walks with short masks,
// which are much the fastest, and starts a piece again with longer ones if they run out.
type widening struct {
	ctx    context.Context
	engine *Engine
	narrow *walker[[1]uint64]
	middle *walker[[2]uint64]
	wide   *walker[[8]uint64]
	widest *walker[[64]uint64] // for MaxNodes columns of MaxWeight
}

func (w *widening) Walk(route tanner.Route) (steps float64) {
	// The tree is the same for any mask, so a second start meets the same things first.
	var met, told int
	isNew := func() bool {
		met++
		told = max(told, met-1)
		return met > told
	}
	again := tanner.Route{Piece: route.Piece}
	if route.Visit != nil {
		again.Visit = func(set *tanner.Set) {
			if isNew() {
				route.Visit(set)
			}
		}
	} else {
		again.Split = func(child int32) {
			if isNew() {
				route.Split(child)
			}
		}
	}
	fits := func(ok bool) bool { told, met = max(told, met), 0; return ok }
	_ = fits(walkWith(w, &w.narrow, again, &steps)) || fits(walkWith(w, &w.middle, again, &steps)) ||
		fits(walkWith(w, &w.wide, again, &steps)) || walkWith(w, &w.widest, again, &steps)
	return steps
}

// walkWith reports whether the masks were long enough.
func walkWith[M mask](w *widening, own **walker[M], route tanner.Route, steps *float64) bool {
	if *own == nil {
		*own = newWalker[M](w.ctx, w.engine)
	}
	*steps = (*own).walk(route)
	return !(*own).overflow
}
