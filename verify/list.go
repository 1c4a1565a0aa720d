package verify

import (
	"context"
	"iter"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/internal/counting"
	"github.com/ccm/ccm/internal/remarks"
	"github.com/ccm/ccm/internal/search"
)

// A matrixSearch searches a matrix with its columns in circulant order.
type matrixSearch struct {
	*search.Search
	*code.Blocks
	classes []Class
}

func newMatrixSearch(ctx context.Context, c *code.Code, classes []Class) (s *matrixSearch, err error) {
	s = new(matrixSearch)
	if s.classes, err = sortClasses(classes); err != nil {
		return nil, err
	}
	if s.Blocks, err = c.Blocks(ctx); err != nil {
		return nil, err
	}
	h, err := c.Matrix()
	if err == nil {
		h, err = h.SelectColumns(s.Columns)
	}
	if err != nil {
		return nil, err
	}
	s.Search, err = search.New(ctx, h, s.Z, s.classes)
	return s, err
}

// An Orbit is an absorbing set together with its images under the circulant
// symmetry of the code.
type Orbit struct {
	Class
	Columns           []int // of one set, ascending
	Size              int   // the number of sets
	Elementary, Fully bool

	blocks    *code.Blocks
	positions []int32 // of Columns, in the circulant order
}

// All yields the columns of each set of an orbit from ListCode, in ascending order.
// The first is Columns.
func (o Orbit) All() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		shifted := make([]int, len(o.positions))
		for shift := range o.Size {
			for i, v := range o.positions {
				shifted[i] = int(v) - int(v)%o.blocks.Z + (int(v)+shift)%o.blocks.Z
			}
			if !yield(rename(shifted, o.blocks.Columns)) {
				return
			}
		}
	}
}

// ListCode is CountCode by a search, and visits each orbit of sets: one at a time,
// in an order that does not depend on the threads. It stops if visit fails.
func ListCode(ctx context.Context, c *code.Code, classes []Class, options Options, visit func(Orbit) error) (*Report, error) {
	results, err := list(ctx, c, classes, options, visit)
	if err != nil {
		return nil, err
	}
	return newReport(results, remarks.ForCount(c, classes)), nil
}

func list(ctx context.Context, c *code.Code, classes []Class, options Options, visit func(Orbit) error) (Results, error) {
	s, err := newMatrixSearch(ctx, c, classes)
	if err != nil {
		return nil, err
	}
	if err := refuseHopeless(ctx, s.Search, options.Threads, 1); err != nil {
		return nil, err
	}
	sums := make([]search.Sum, len(s.classes))
	err = s.List(ctx, options.job(), func(set search.Set) error {
		i, _ := slices.BinarySearchFunc(s.classes, set.Class, Class.Compare)
		sums[i].Add(&set)
		return visit(Orbit{set.Class, rename(set.Columns, s.Columns), set.Orbit, set.Elementary, set.Fully, s.Blocks, set.Columns})
	})
	if err != nil {
		return nil, err
	}
	tallies := make([]counting.Tally, len(sums))
	for i := range sums {
		tallies[i].Add(sums[i].Tally())
	}
	return newResults(Search, s.classes, tallies, s.Columns), nil
}
