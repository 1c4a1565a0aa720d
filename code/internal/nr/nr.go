// Package nr has the circulant sizes of 5G NR (3GPP TS 38.212), which both the
// named codes and the reader of their tables need.
package nr

import "slices"

const (
	// ShiftSets is the number of sets of sizes. A table has a shift for each.
	ShiftSets = 8
	// LargestSize is the largest circulant size.
	LargestSize = 384
)

// ShiftSet returns the set that holds z, or -1. Set i is its base times the powers of 2.
func ShiftSet(z int) int {
	if z > LargestSize {
		return -1
	}
	return slices.IndexFunc([]int{2, 3, 5, 7, 9, 11, 13, 15}, func(a int) bool {
		for a < z {
			a *= 2
		}
		return a == z
	})
}
