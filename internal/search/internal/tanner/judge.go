package tanner

import (
	"slices"

	"github.com/ccm/ccm/config"
)

// A Set is a set that is wanted, and stands for its images under some symmetries.
type Set struct {
	config.Class
	Columns    []int32 // ascending
	Orbit      int     // the number of different images
	Elementary bool
	Fully      bool // absorbing, with every other column stable too
}

// A Judge tests sets against the definitions, so that an engine's mistake could lose
// a set but never invent one. It is for one thread.
type Judge struct {
	*Graph
	degree []uint8 // of each check; zero between calls
	oddAt  []int32 // of each column; zero between calls
	odd    []int32
	set    Set
}

// NewJudge returns a judge for the target.
func (g *Graph) NewJudge() *Judge {
	return &Judge{Graph: g, degree: make([]uint8, g.H.M()), oddAt: make([]int32, g.H.N())}
}

// Examine takes distinct, connected columns. It returns nil unless they are wanted,
// and otherwise a set without its Orbit, which lasts until the next call.
func (j *Judge) Examine(columns []int32) *Set {
	h, set := j.H, &j.set
	for _, v := range columns {
		for _, c := range h.Col(int(v)) {
			j.degree[c]++
		}
	}
	ofKind, absorbing, top := true, true, uint8(0)
	for _, v := range columns {
		column, odd, lone := h.Col(int(v)), 0, false
		for _, c := range column {
			degree := j.degree[c]
			odd, lone, top = odd+int(degree&1), lone || degree == 1, max(top, degree)
		}
		absorbing = absorbing && 2*odd < len(column)
		if j.Kind == config.Stopping {
			ofKind = ofKind && !lone
		} else {
			ofKind = ofKind && len(column)-odd >= j.Kind.Need(len(column))
		}
	}
	j.odd = j.odd[:0]
	for _, v := range columns {
		for _, c := range h.Col(int(v)) {
			if j.degree[c]&1 == 1 {
				j.odd = append(j.odd, c)
			}
			j.degree[c] = 0
		}
	}
	set.Class, set.Elementary = config.Class{A: len(columns), B: len(j.odd)}, top <= 2
	if !ofKind || j.Elementary && !set.Elementary || !j.Wants(set.Class) {
		return nil
	}
	set.Columns, set.Fully = append(set.Columns[:0], columns...), absorbing && j.allStable()
	slices.Sort(set.Columns)
	return set
}

// allStable reports whether every column of the matrix has fewer odd checks than
// others. One with no checks at all has not.
func (j *Judge) allStable() bool {
	h, stable, marked := j.H, !j.emptyColumn, 0
	for ; stable && marked < len(j.odd); marked++ {
		for _, v := range h.Row(int(j.odd[marked])) {
			j.oddAt[v]++
			stable = stable && 2*int(j.oddAt[v]) < len(h.Col(int(v)))
		}
	}
	for _, c := range j.odd[:marked] {
		for _, v := range h.Row(int(c)) {
			j.oddAt[v] = 0
		}
	}
	return stable
}
