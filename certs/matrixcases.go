package certs

// The cases of a certificate about any matrix. The file names a column of each, and
// symmetries. The checker tests those and finds the orbits itself, so that it hands
// casesplit only what the rule of orbits allows.

import "github.com/ccm/ccm/certs/internal/casesplit"

// A partition is the orbits of the columns under some symmetries.
type partition struct {
	least  []int32 // of each column: the least of its orbit
	next   []int32 // of each column: the next larger of its orbit, or 0 if there is none
	orbits int
}

// checkCases requires a case for each orbit of columns, once.
func (c *matrixChecker) checkCases() (cases []casesplit.Case) {
	first := c.readSymmetries(func(*Symmetry) {})
	isOut := make([]bool, c.Matrix.N)
	cases = make([]casesplit.Case, 0, first.orbits)
	for range first.orbits {
		column := c.next().Case
		c.require(column != nil, "case", "some orbit has no case")
		c.requireColumn(*column)
		c.require(!isOut[*column], "case", "the orbit of this column has had its case")

		this := casesplit.Case{Column: *column, Orbit: first.orbit(*column)}
		if c.peek().Symmetry != nil {
			this.Then = c.checkSecondCases(*column, first, isOut)
		}
		for _, v := range this.Orbit {
			isOut[v] = true
		}
		cases = append(cases, this)
	}
	return cases
}

// checkSecondCases reads symmetries that the choice of the root has not broken, and a
// column of some of their orbits.
func (c *matrixChecker) checkSecondCases(root int32, first partition, isOut []bool) (cases []casesplit.Case) {
	second := c.readSymmetries(func(s *Symmetry) {
		c.require(s.Columns[root] == root, "broken", "the symmetry moves the column of its case")
		for v, image := range s.Columns {
			c.require(first.least[v] == first.least[image], "broken", "the symmetry moves a column into the orbit of another case")
		}
	})
	columns := c.next().Then
	c.require(columns != nil, "order", "the second columns of the case are due")
	isUsed := map[int32]bool{root: true} // by the least of an orbit; the root is one by itself
	for _, column := range columns {
		c.requireColumn(column)
		c.require(!isOut[column], "case", "a second column belongs to an earlier case")
		c.require(!isUsed[second.least[column]], "case", "a second column is the first, or its orbit has had its case")
		isUsed[second.least[column]] = true

		orbit := second.orbit(column)
		c.second += len(orbit)
		if c.second > maxSecond {
			giveUp("the second cases are beyond the limits: their orbits have over %d columns", maxSecond)
		}
		cases = append(cases, casesplit.Case{Column: column, Orbit: orbit})
	}
	return cases
}

func (c *matrixChecker) requireColumn(v int32) {
	c.require(0 <= v && int(v) < c.Matrix.N, "case", "a column is out of range")
}

// readSymmetries takes the symmetries that come next, holds each to a further test, and
// returns their orbits. It keeps none of them.
func (c *matrixChecker) readSymmetries(further func(*Symmetry)) partition {
	parent := make([]int32, c.Matrix.N) // a forest, whose roots are the least of their trees
	for v := range parent {
		parent[v] = int32(v)
	}
	rootOf := func(v int32) int32 {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	for c.peek().Symmetry != nil {
		s := c.next().Symmetry
		c.checkSymmetry(s)
		further(s)
		joins := false
		for v, image := range s.Columns {
			x, y := rootOf(int32(v)), rootOf(image)
			joins = joins || x != y
			parent[max(x, y)] = min(x, y)
		}
		c.require(joins, "surplus", "the symmetry joins no orbits")
	}
	p := partition{least: make([]int32, len(parent)), next: make([]int32, len(parent))}
	last := make([]int32, len(parent)) // so far in each orbit, by its least
	for v := range int32(len(parent)) {
		least := rootOf(v)
		if least == v {
			p.orbits++
		} else {
			p.next[last[least]] = v
		}
		p.least[v], last[least] = least, v
	}
	return p
}

// orbit returns the ascending columns of the orbit of v.
func (p partition) orbit(v int32) []int32 {
	orbit := []int32{p.least[v]}
	for u := p.next[p.least[v]]; u != 0; u = p.next[u] {
		orbit = append(orbit, u)
	}
	return orbit
}

// checkSymmetry requires permutations that leave both matrices as they are. Such a one
// maps each set to one of the same kind and class.
func (c *matrixChecker) checkSymmetry(s *Symmetry) {
	moduloRows := 0
	if c.Modulo != nil {
		moduloRows = c.Modulo.M
	}
	const detail = "the rows or columns are no permutation"
	c.require(isPermutation(s.Columns, c.Matrix.N), "symmetry", detail)
	c.require(isPermutation(s.Rows, c.Matrix.M), "symmetry", detail)
	c.require(isPermutation(s.Modulo, moduloRows), "symmetry", detail)

	c.require(c.question.H.KeptBy(s.Columns, s.Rows), "symmetry", "it changes the matrix")
	if c.modulo != nil {
		c.require(c.modulo.KeptBy(s.Columns, s.Modulo), "symmetry", "it changes the second matrix")
	}
}
