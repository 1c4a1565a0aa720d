package casesplit

import (
	"context"
	"slices"
)

// A Matrix has the ascending rows of each column, and the ascending columns of each row.
type Matrix struct{ Columns, Rows [][]int32 }

// NewMatrix takes columns that ascend strictly, from 0 to below m. It keeps them.
func NewMatrix(m int, columns [][]int32) *Matrix {
	rows := make([][]int32, m)
	for v, column := range columns {
		for _, c := range column {
			rows[c] = append(rows[c], int32(v))
		}
	}
	return &Matrix{Columns: columns, Rows: rows}
}

// KeptBy reports whether two permutations, of the columns and of the rows, together
// leave the matrix as it is.
func (h *Matrix) KeptBy(columns, rows []int32) bool {
	var image []int32
	for v, column := range h.Columns {
		image = image[:0]
		for _, c := range column {
			image = append(image, rows[c])
		}
		slices.Sort(image)
		if !slices.Equal(image, h.Columns[columns[v]]) {
			return false
		}
	}
	return true
}

// overlaps calls visit for each list i of these, and each list of those with which it has
// something in common. holders[x] names the lists of those that hold x, all below n.
func overlaps(ctx context.Context, these, holders [][]int32, n int, visit func(i, other, common int)) error {
	common := make([]int, n)
	for i, list := range these {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, x := range list {
			for _, other := range holders[x] {
				common[other]++
			}
		}
		for _, x := range list {
			for _, other := range holders[x] {
				if common[other] > 0 {
					visit(i, int(other), common[other])
					common[other] = 0
				}
			}
		}
	}
	return nil
}

// MostShared returns the most checks that two different columns have in common.
func (h *Matrix) MostShared(ctx context.Context) (most int, err error) {
	err = overlaps(ctx, h.Columns, h.Rows, len(h.Columns), func(v, u, common int) {
		if u != v {
			most = max(most, common)
		}
	})
	return most, err
}

// Orthogonal reports whether each row of h meets each row of g in an even number of
// columns. The two have the same number of columns.
func (h *Matrix) Orthogonal(ctx context.Context, g *Matrix) (bool, error) {
	orthogonal := true
	err := overlaps(ctx, h.Rows, g.Columns, len(g.Rows), func(_, _, common int) {
		if common%2 == 1 {
			orthogonal = false
		}
	})
	return orthogonal, err
}
