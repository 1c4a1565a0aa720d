package code

import (
	"fmt"
	"slices"
)

// maxOnes bounds the ones, the rows and the columns of a Matrix, so that an
// int32 holds any index.
const maxOnes = 1 << 26

// A Matrix is a sparse binary parity-check matrix. It may be irregular and may
// have 4-cycles, empty rows or columns, and redundant rows.
//
// The zero value is not usable.
type Matrix struct {
	cols, rows lists // each is the transpose of the other, with every list sorted
}

// NewMatrix returns the matrix with m rows in which column v has its ones in
// the rows columns[v], listed in any order. It has at most 2^26 rows, 2^26
// columns and 2^26 ones.
func NewMatrix(m int, columns [][]int) (*Matrix, error) {
	if m < 0 {
		return nil, fmt.Errorf("a matrix cannot have %d rows", m)
	}
	ones := 0
	for _, column := range columns {
		ones += len(column)
	}
	if max(m, len(columns), ones) > maxOnes {
		return nil, fmt.Errorf("a matrix of %d rows, %d columns and %d ones is too large: the limit on each is %d", m, len(columns), ones, maxOnes)
	}
	cols := newLists(len(columns), ones)
	for v, column := range columns {
		for _, c := range column {
			if c < 0 || c >= m {
				return nil, fmt.Errorf("column %d lists row %d, but the matrix has %d rows, counted from 0", v, c, m)
			}
			cols.items = append(cols.items, int32(c))
		}
		cols.endList()
		sorted := cols.at(v)
		slices.Sort(sorted)
		for i := 1; i < len(sorted); i++ {
			if sorted[i] == sorted[i-1] {
				return nil, fmt.Errorf("column %d lists row %d twice", v, sorted[i])
			}
		}
	}
	return &Matrix{cols: cols, rows: cols.transpose(m)}, nil
}

// N returns the number of columns, which is the length of the code.
func (h *Matrix) N() int { return h.cols.len() }

// M returns the number of rows.
func (h *Matrix) M() int { return h.rows.len() }

// Ones returns the number of ones, which are the edges of the Tanner graph.
func (h *Matrix) Ones() int { return len(h.cols.items) }

// Col returns the rows of column v in increasing order, as a read-only view.
func (h *Matrix) Col(v int) []int32 { return h.cols.at(v) }

// Row returns the columns of row c in increasing order, as a read-only view.
func (h *Matrix) Row(c int) []int32 { return h.rows.at(c) }

// Equal reports whether the two matrices have the same shape and entries.
func (h *Matrix) Equal(other *Matrix) bool {
	return h.M() == other.M() &&
		slices.Equal(h.cols.start, other.cols.start) &&
		slices.Equal(h.cols.items, other.cols.items)
}

// SelectColumns returns the matrix whose column i is column columns[i] of h.
func (h *Matrix) SelectColumns(columns []int) (*Matrix, error) {
	selected := make([][]int, len(columns))
	for i, v := range columns {
		selected[i] = make([]int, len(h.Col(v)))
		for k, row := range h.Col(v) {
			selected[i][k] = int(row)
		}
	}
	return NewMatrix(h.M(), selected)
}

// lists stores lists of indices end to end: list i is items[start[i]:start[i+1]].
type lists struct {
	start, items []int32
}

// newLists reserves room for n lists that hold the given number of items in all.
func newLists(n, items int) lists {
	return lists{start: make([]int32, 1, n+1), items: make([]int32, 0, items)}
}

// endList makes a list of the items appended since the last call.
func (l *lists) endList() { l.start = append(l.start, int32(len(l.items))) }

func (l *lists) len() int { return len(l.start) - 1 }

// at caps the view, so that appending to it cannot overwrite the next list.
func (l *lists) at(i int) []int32 {
	from, to := l.start[i], l.start[i+1]
	return l.items[from:to:to]
}

// transpose returns, for each index below n, the sorted lists that contain it.
func (l *lists) transpose(n int) lists {
	t := lists{start: make([]int32, n+1), items: make([]int32, len(l.items))}
	for _, x := range l.items {
		t.start[x+1]++
	}
	for x := range n {
		t.start[x+1] += t.start[x]
	}
	next := slices.Clone(t.start)
	for i := range l.len() {
		for _, x := range l.at(i) {
			t.items[next[x]] = int32(i)
			next[x]++
		}
	}
	return t
}
