package certs

// A labeling gives each check of a graph a row: byte i is the row of check i. A
// shorter slice is the beginning of one. Labelings are ordered as strings, and an
// automorphism s turns the labeling L into the one with L[s(i)] at i.

// clashes reports whether the next check meets an earlier one of the row. No set
// has such a labeling, since a node lies on just one check of each row.
func (g graph) clashes(labeling []byte, row byte) bool {
	next := g.checks[len(labeling)]
	for i, earlierRow := range labeling {
		if earlierRow == row && g.checks[i].meets(next) {
			return true
		}
	}
	return false
}

// lessens reports whether the automorphism makes every labeling with this beginning
// smaller. It does if the first difference is known already, and is downwards.
func lessens(automorphism []uint8, labeling []byte) bool {
	for i, own := range labeling {
		from := int(automorphism[i])
		if from >= len(labeling) {
			return false // that check has no row yet, so either may be the smaller
		}
		if labeling[from] != own {
			return labeling[from] < own
		}
	}
	return false
}

// keeps reports whether the automorphism leaves a whole labeling as it is.
func keeps(automorphism []uint8, labeling []byte) bool {
	for i, own := range labeling {
		if labeling[automorphism[i]] != own {
			return false
		}
	}
	return true
}

// digits returns a labeling or a pattern as a record spells it.
func digits(labeling []byte) string {
	text := make([]byte, len(labeling))
	for i, row := range labeling {
		text[i] = '0' + row
	}
	return string(text)
}
