// Package code describes binary LDPC codes. An [SCB] is a separable
// circulant-based code, by its prime and labels, and a [Matrix] is any sparse
// parity-check matrix. A [Code] is made from either, and is what the other
// packages count, certify, simulate and shorten: it has the matrix, what is known
// of its structure, and which columns are sent. A [Base] is the
// base graph of a quasi-cyclic code, whose shifts may be yet to choose.
//
// Values are immutable and safe for concurrent use. Constructors copy their
// arguments and methods return fresh slices, except [Matrix.Col] and
// [Matrix.Row], whose results must not be written to. Rows and columns count
// from 0, and an index out of range panics, as it does for a slice.
package code

import "math/bits"

// Column indices and products of two labels reach 2^62, so this package must
// not compile where int has 32 bits.
const _ uint = bits.UintSize - 64
