// Package search finds the connected absorbing sets of any parity-check matrix
// by an exhaustive search of its Tanner graph. The matrix may be irregular and
// may have 4-cycles, and the sets need not be elementary.
package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/memory"
)

// The limits of a search.
const (
	MaxNodes  = 32
	maxDegree = 127
)

// A Search is a matrix prepared for some classes. It is safe for concurrent use.
type Search struct {
	h       *code.Matrix
	z       int
	classes []config.Class
	maxA    int
	maxB    [MaxNodes + 1]int // for each a; -1 if no class has it

	// rows lists, in descending order, the columns of each row that could be in a set.
	rows        [][]int32
	roots       []int32 // the first column of each block, if it could be in a set
	need        []int   // the even checks that a column needs, by its degree
	minDegree   int
	topDegree   int
	emptyColumn bool
	shared      int               // the most checks that two columns share
	pairs       [MaxNodes + 1]int // the most checks that j columns can pair off
}

// New prepares a search for distinct classes in ascending order. The columns
// form blocks of z, and shifting all blocks cyclically by one must map the rows
// onto rows; z is 1 for a matrix with no such symmetry.
func New(ctx context.Context, h *code.Matrix, z int, classes []config.Class) (*Search, error) {
	s := &Search{h: h, z: z, classes: classes, minDegree: maxDegree}
	for a := range s.maxB {
		s.maxB[a] = -1
	}
	for _, c := range classes {
		if err := c.Validate(); err != nil {
			return nil, err
		}
		if c.A > MaxNodes {
			return nil, fmt.Errorf("class %v is beyond the limits: a Tanner-graph search takes a up to %d", c, MaxNodes)
		}
		s.maxA, s.maxB[c.A] = max(s.maxA, c.A), max(s.maxB[c.A], c.B)
	}
	if err := memory.Need("a search", 16*int64(h.N())+48*int64(h.M())+8*int64(h.Ones())); err != nil {
		return nil, err
	}
	triangles, err := s.survey(ctx)
	if err != nil {
		return nil, err
	}
	for j := range s.pairs {
		if s.pairs[j] = s.shared * j * (j - 1) / 2; s.shared == 1 && !triangles {
			s.pairs[j] = j * j / 4 // Mantel's theorem
		}
	}
	for degree := range maxDegree + 1 {
		s.need = append(s.need, degree/2+1)
	}
	s.rows = make([][]int32, h.M())
	for v := h.N() - 1; v >= 0; v-- {
		degree := len(h.Col(v))
		s.emptyColumn = s.emptyColumn || degree == 0
		if degree == 0 || degree/2+1 > s.shared*(s.maxA-1) {
			continue // the other nodes cannot make enough of its checks even
		}
		if degree > maxDegree {
			return nil, fmt.Errorf("the matrix is beyond the limits of a search: column %d has %d ones, and the most is %d", v, degree, maxDegree)
		}
		s.minDegree, s.topDegree = min(s.minDegree, degree), max(s.topDegree, degree)
		for _, c := range h.Col(v) {
			s.rows[c] = append(s.rows[c], int32(v))
		}
		if v%z == 0 {
			s.roots = append(s.roots, int32(v))
		}
	}
	slices.Reverse(s.roots)
	return s, nil
}

// survey sets shared, and reports whether the graph may have a 6-cycle. Where
// looking would take long it assumes so, which only weakens a bound.
func (s *Search) survey(ctx context.Context) (triangles bool, err error) {
	h := s.h
	times := make([]int, h.N()) // the checks that each column shares with v
	met := make([]int, h.M())   // one more than the last v with a neighbour on the check
	var near []int32
	for v, work := 0, 0; v < h.N(); v += s.z {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		near = near[:0]
		for _, c := range h.Col(v) {
			for _, w := range h.Row(int(c)) {
				if int(w) != v {
					times[w]++
					s.shared, near = max(s.shared, times[w]), append(near, w)
				}
			}
		}
		for _, w := range near {
			times[w] = 0
			if triangles = triangles || work > 1<<28; triangles {
				continue
			}
			for _, c := range h.Col(int(w)) {
				if work++; !slices.Contains(h.Col(v), c) {
					triangles, met[c] = triangles || met[c] == v+1, v+1
				}
			}
		}
	}
	return triangles, nil
}
