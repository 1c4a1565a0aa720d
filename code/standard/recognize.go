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
}

// Recognize compares a matrix with every code, entry by entry, in the standard's
// order of rows and columns.
func Recognize(h *code.Matrix) (Match, bool) {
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
		m.Variant = i > 0
		switch {
		case b == nil:
		case b[:rows].lifts(h, e.Z, e.shift):
			return m, true
		case b[:rows].lifts(h, e.Z, reduced):
			m.Unscaled = true
			return m, true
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
