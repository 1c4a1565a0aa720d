// Package fixed has the arithmetic that the plain decoder and its kernels share.
package fixed

import "math"

// Exact is the limit of a sum that is never saturated.
const Exact = 1 << 62

// Limit returns the largest magnitude of a symmetric range of so many bits, the sign among them.
func Limit(bits int) int { return 1<<(bits-1) - 1 }

// A Scale is a factor from 0 to 1, in units of 2^−15.
type Scale int32

// NewScale returns one unit less than a factor below 1, so that a product that ends in a half
// goes down: min-sum suffers far more from a message that is too strong. A factor of 0 stands for 1.
func NewScale(factor float64) Scale {
	if factor == 0 {
		return 1 << 15
	}
	return Scale(math.Round(factor*(1<<15)) - 1)
}

// Of scales a magnitude to the nearest whole number.
func (s Scale) Of(magnitude int16) int16 { return int16((int32(magnitude)*int32(s) + 1<<14) >> 15) }
