package verify

import (
	"context"
	"iter"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/internal/counting"
	"github.com/ccm/ccm/internal/search"
	"github.com/ccm/ccm/internal/structure"
)

// A matrixSearch searches a matrix with its columns in circulant order.
type matrixSearch struct {
	*search.Search
	*structure.Cyclic
	classes []Class
}

func newMatrixSearch(ctx context.Context, h *code.Matrix, classes []Class) (s *matrixSearch, err error) {
	s = new(matrixSearch)
	if s.classes, err = sortClasses(classes); err != nil {
		return nil, err
	}
	if s.Cyclic, err = structure.Circulant(ctx, h); err != nil {
		return nil, err
	}
	columns := make([][]int, h.N())
	for i, v := range s.Columns {
		columns[i] = rename(h.Col(v), nil)
	}
	if h, err = code.NewMatrix(h.M(), columns); err != nil {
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

	cyclic    *structure.Cyclic
	positions []int32 // of Columns, in the circulant order
}

// All yields the columns of each set of an orbit from List, in ascending order.
// The first is Columns.
func (o Orbit) All() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		shifted := make([]int, len(o.positions))
		for shift := range o.Size {
			for i, v := range o.positions {
				shifted[i] = int(v) - int(v)%o.cyclic.Z + (int(v)+shift)%o.cyclic.Z
			}
			if !yield(rename(shifted, o.cyclic.Columns)) {
				return
			}
		}
	}
}

// List is CountMatrix by a search, and visits each orbit of sets: one at a time,
// in an order that does not depend on the threads. It stops if visit fails.
func List(ctx context.Context, h *code.Matrix, classes []Class, options Options, visit func(Orbit) error) (Results, error) {
	s, err := newMatrixSearch(ctx, h, classes)
	if err != nil {
		return nil, err
	}
	sums := make([]search.Sum, len(s.classes))
	err = s.List(ctx, options.job(), func(set search.Set) error {
		i, _ := slices.BinarySearchFunc(s.classes, set.Class, Class.Compare)
		sums[i].Add(&set)
		return visit(Orbit{set.Class, rename(set.Columns, s.Columns), set.Orbit, set.Elementary, set.Fully, s.Cyclic, set.Columns})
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
