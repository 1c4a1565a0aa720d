package casesplit

import (
	"context"
	"math/bits"
)

// A RowSpace is the sums over GF(2) of the rows of a matrix. Each vector of its basis has
// a one at its own pivot, and a zero at the pivots of the vectors before it.
type RowSpace struct {
	words  int // in a vector
	basis  [][]uint64
	pivots []int
}

// NewRowSpace finds a basis by Gaussian elimination.
func NewRowSpace(ctx context.Context, g *Matrix) (*RowSpace, error) {
	s := &RowSpace{words: (len(g.Columns) + 63) / 64}
	for _, row := range g.Rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rest := s.reduce(row)
		if pivot := firstOne(rest); pivot >= 0 {
			s.basis = append(s.basis, rest)
			s.pivots = append(s.pivots, pivot)
		}
	}
	return s, nil
}

// contains reports whether the vector with ones in these columns is a sum of rows. No sum
// but the empty one is zero at all pivots: its first vector would leave a one.
func (s *RowSpace) contains(columns []int32) bool { return firstOne(s.reduce(columns)) < 0 }

// reduce adds vectors of the basis to the given one, until it is zero at all pivots.
func (s *RowSpace) reduce(columns []int32) []uint64 {
	x := make([]uint64, s.words)
	for _, v := range columns {
		x[v/64] |= 1 << (v % 64)
	}
	for i, pivot := range s.pivots {
		if x[pivot/64]>>(pivot%64)&1 == 0 {
			continue
		}
		for k, word := range s.basis[i] {
			x[k] ^= word
		}
	}
	return x
}

// firstOne returns -1 for the zero vector.
func firstOne(x []uint64) int {
	for k, word := range x {
		if word != 0 {
			return 64*k + bits.TrailingZeros64(word)
		}
	}
	return -1
}
