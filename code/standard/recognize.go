package standard

import (
	"slices"

	"github.com/ccm/ccm/code"
)

// A Match is the standard code that a matrix is, or was likely meant to be.
type Match struct {
	Info
	// Rows is 0 unless the matrix is only the first so many block rows of a 5G graph.
	Rows int
	// Unscaled says that it is a WiMAX table with its shifts reduced mod Z, where
	// the standard scales them.
	Unscaled bool
	// Variant says that it is from the other table of [Info.Ambiguity].
	Variant bool
	// Mirrored says that every shift is negated. That takes row and column k of each
	// block to -k mod Z, so it is the same code in another order.
	Mirrored bool
}

// Recognize compares a matrix with every code, entry by entry, in the standard's
// order of rows and columns or its mirror image.
func Recognize(h *code.Matrix) (Match, bool) {
	if !mayBeStandard(h.N(), h.M()) {
		return Match{}, false
	}
	for _, e := range catalog() {
		if m, ok := e.match(h); ok {
			return m, true
		}
	}
	return Match{}, false
}

func (e entry) match(h *code.Matrix) (Match, bool) {
	rows := h.M() / e.Z
	m := Match{Info: e.Info}
	if e.nested && nrCoreRows <= rows && rows < len(e.base) {
		m.Rows = rows
	}
	// The first rows may have lost their empty columns, or kept them.
	fits := h.M()%e.Z == 0 && (rows == len(e.base) || m.Rows > 0) && (h.N() == e.K+h.M() || h.N() == e.N)
	if !fits {
		return m, false
	}
	for i, b := range []base{e.base, e.variant} {
		for j, shift := range []shiftRule{e.shift, e.shift.negated, reduced} {
			if b != nil && b[:rows].lifts(h, e.Z, shift) {
				m.Variant, m.Mirrored, m.Unscaled = i == 1, j == 1, j == 2
				return m, true
			}
		}
	}
	return m, false
}

// lifts reports whether the base, at size z, gives the rows of h.
func (b base) lifts(h *code.Matrix, z int, shift shiftRule) bool {
	for i, row := range b {
		for k := range z {
			isOne := func(v int32, c circulant) bool { return int(v) == c.column*z+(k+shift(c.shift, z))%z }
			if !slices.EqualFunc(h.Row(i*z+k), row, isOne) {
				return false
			}
		}
	}
	return true
}
