// Package phi has the tables of the fixed-point decoders, in steps of 2^−f.
package phi

import (
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// MaxFractionBits keeps a table quick to build.
const MaxFractionBits = 8

// Table returns φ(x) = −ln tanh(x/2) at 0 to limit steps, saturated at limit.
func Table(f, limit int, atZero int16) []int16 {
	table := make([]int16, limit+1)
	copy(table[1:], Rounded(f))
	for k := range table {
		table[k] = min(table[k], int16(limit))
	}
	table[0] = atZero
	return table
}

// Correction returns soft-XOR's max(5/8 − x/4, 0) at k steps.
func Correction(f, k int) int16 {
	// In steps the line is (5·2^f − 2k)/8; adding 4 rounds a half up.
	return int16(max(5<<f-2*k+4, 0) / 8)
}

var tables [MaxFractionBits + 1]struct {
	once   sync.Once
	values []int16
}

// Rounded returns φ at 1, 2, 3… steps of 2^−f, to the nearest step, for as long
// as that is not zero. The result is shared and must not be changed.
func Rounded(f int) []int16 {
	table := &tables[f]
	table.once.Do(func() {
		for y := at(1, f); y > 0; y = at(len(table.values)+1, f) {
			table.values = append(table.values, y)
		}
	})
	return table.values
}

// at rounds φ(x) = ln((eˣ+1)/(eˣ−1)) at k steps. The math package may differ
// between machines in the last bit; big.Float does not. No entry of any table is
// within 10⁻⁶ steps of a tie, as the tests confirm, so 96 bits decide each one.
func at(k, f int) int16 {
	number := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(96) }
	e := bigfloat.Exp(new(big.Float).SetMantExp(number(float64(k)), -f))
	above, below := number(0).Add(e, number(1)), number(0).Sub(e, number(1))
	y := bigfloat.Log(above.Quo(above, below))
	steps, _ := y.Add(y.SetMantExp(y, f), number(0.5)).Int64()
	return int16(steps)
}
