package design

import (
	"errors"
	"slices"
)

// maxTestedOnes is the largest matrix on which a map is tested entry by entry.
const maxTestedOnes = 1 << 24

// Confirm tests the map on every entry of the two matrices, which shares none of
// the algebra that found it. It tests nothing if they have over 2^24 ones.
func (e *Equivalence) Confirm() (tested bool, err error) {
	if e.from.N() > maxTestedOnes/len(e.from.RSF()) {
		return false, nil
	}
	if !e.keepsMatrix() {
		return true, errors.New("internal fault: the map that was found does not take one matrix to the other")
	}
	return true, nil
}

// keepsMatrix reports whether the map permutes the columns, and takes the ones
// of each row into one row of its own.
func (e *Equivalence) keepsMatrix() bool {
	from, to := e.from, e.to
	position := map[int]int{}
	for i, g := range to.RSF() {
		position[g] = i
	}
	var groups []int
	for _, g := range from.RSF() {
		groups = append(groups, position[e.Label(g)])
	}
	rows := slices.Repeat([]int{-1}, from.M())
	rowTaken, columnTaken := make([]bool, to.M()), make([]bool, to.N())
	for col := range from.N() {
		image := e.Column(col)
		if columnTaken[image] {
			return false
		}
		columnTaken[image] = true
		checks := to.Checks(image)
		for i, row := range from.Checks(col) {
			other := checks[groups[i]]
			if rows[row] < 0 && !rowTaken[other] {
				rows[row], rowTaken[other] = other, true
			}
			if rows[row] != other {
				return false
			}
		}
	}
	return true
}
