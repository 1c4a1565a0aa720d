package certs

// A node of the code is a point (x,y), with column group x and offset y. In the
// row with label g it lies on the check, or line, with the intercept y + gx. So
// "these two nodes share a check of this row" is a linear form that vanishes, and
// all the linear algebra of the checker is to restrict a space by such a form.
//
// A placement gives each node of a graph a point. It is a vector with the column
// group of node v at 2v, and its offset at 2v+1.

import (
	"math/big"
	"slices"
)

// groupAt and offsetAt return where a placement has the coordinates of node v.
func groupAt(v int) int  { return 2 * v }
func offsetAt(v int) int { return 2*v + 1 }

// An algebra is a ring with the row labels in it.
type algebra[T any] struct {
	ring[T]
	zero, one T
	rowLabel  []T
}

func newAlgebra[T any](r ring[T], rsf []int) *algebra[T] {
	a := &algebra[T]{ring: r}
	a.zero = a.ofInt(0)
	a.one = a.ofInt(1)
	for _, label := range rsf {
		a.rowLabel = append(a.rowLabel, a.ofInt(label))
	}
	return a
}

func (a *algebra[T]) ofInt(n int) T   { return a.of(big.NewInt(int64(n))) }
func (a *algebra[T]) isZero(x T) bool { return a.equal(x, a.zero) }
func (a *algebra[T]) sub(x, y T) T    { return a.combine(a.one, x, a.one, a.negate(y)) }
func (a *algebra[T]) mul(x, y T) T    { return a.combine(x, y, a.zero, a.zero) }

// origin returns the placement with all n nodes at (0,0).
func (a *algebra[T]) origin(n int) []T { return slices.Repeat([]T{a.zero}, 2*n) }

// intercept returns y + gx, the line of the row on which a placement has node v.
func (a *algebra[T]) intercept(placement []T, row, v int) T {
	return a.combine(a.rowLabel[row], placement[groupAt(v)], a.one, placement[offsetAt(v)])
}

// gap returns the intercept of node u less that of node v. It is linear in the
// placement, and zero exactly if the two are on one line of the row.
func (a *algebra[T]) gap(placement []T, row, u, v int) T {
	return a.sub(a.intercept(placement, row, u), a.intercept(placement, row, v))
}

// mix returns the first width entries of sx + ty.
func (a *algebra[T]) mix(s T, x []T, t T, y []T, width int) []T {
	sum := make([]T, width)
	for i := range sum {
		sum[i] = a.combine(s, x[i], t, y[i])
	}
	return sum
}

// restrict changes a basis so that a linear form vanishes on all its vectors but
// at most one, the pivot, on which it has the value lead. The others are then a
// basis of the form's kernel. If the form is zero throughout, the pivot is nil and
// the lead is zero. Vectors are cut to width, once the form has seen them.
//
// Over the integers, lead is the gcd of the form's values up to sign. Each change
// of basis is invertible modulo every prime, so the result is a basis of the kernel
// modulo any prime too, unless that prime divides a non-zero lead.
func (a *algebra[T]) restrict(basis [][]T, width int, form func([]T) T) (kernel [][]T, pivot []T, lead T) {
	kernel = make([][]T, 0, len(basis))
	lead = a.zero
	for _, vector := range basis {
		value := form(vector)
		if a.isZero(value) {
			kernel = append(kernel, vector[:width])
			continue
		}
		if pivot == nil {
			pivot = vector
			lead = value
			continue
		}
		// Replace the pivot and the vector by two combinations with the same span.
		// On the second, the form is u·lead + v·value = 0.
		s, t, u, v := a.bezout(lead, value)
		kernel = append(kernel, a.mix(u, pivot, v, vector, width))
		// The first is the new pivot. If t is 0, that is the old one up to sign.
		if !a.isZero(t) {
			pivot = a.mix(s, pivot, t, vector, width)
			lead = a.combine(s, lead, t, value)
		}
	}
	return kernel, pivot, lead
}
