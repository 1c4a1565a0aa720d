package certs

import "math/big"

// A ring is a prime field or the integers. Its elements are never changed.
type ring[T any] interface {
	of(n *big.Int) T
	word(a T) int64         // a as an integer, for p below 2^31
	combine(a, x, b, y T) T // ax + by
	negate(a T) T
	equal(a, b T) bool
	// bezout returns, for non-zero a and b, an invertible matrix (s t; u v) with
	// ua + vb = 0.
	bezout(a, b T) (s, t, u, v T)
}

// smallField is GF(p) for p below 2^31, with residues from 0 to p-1. Two of their
// products add up to less than 2^63.
type smallField int64

func (p smallField) of(n *big.Int) int64                  { return new(big.Int).Mod(n, big.NewInt(int64(p))).Int64() }
func (p smallField) word(a int64) int64                   { return a }
func (p smallField) combine(a, x, b, y int64) int64       { return (a*x + b*y) % int64(p) }
func (p smallField) negate(a int64) int64                 { return (int64(p) - a) % int64(p) }
func (p smallField) equal(a, b int64) bool                { return a == b }
func (p smallField) bezout(a, b int64) (s, t, u, v int64) { return 1, 0, p.negate(b), a }

// bigRing is GF(p) for any prime p, or the integers if p is nil.
type bigRing struct{ p *big.Int }

func (l bigRing) of(n *big.Int) *big.Int {
	if l.p == nil {
		return n
	}
	return new(big.Int).Mod(n, l.p)
}

func (l bigRing) combine(a, x, b, y *big.Int) *big.Int {
	sum := new(big.Int).Mul(a, x)
	return l.of(sum.Add(sum, new(big.Int).Mul(b, y)))
}

func (l bigRing) word(a *big.Int) int64      { return a.Int64() }
func (l bigRing) negate(a *big.Int) *big.Int { return l.of(new(big.Int).Neg(a)) }
func (l bigRing) equal(a, b *big.Int) bool   { return a.Cmp(b) == 0 }

func (l bigRing) bezout(a, b *big.Int) (s, t, u, v *big.Int) {
	s, t = big.NewInt(1), big.NewInt(0)
	if l.p != nil {
		return s, t, l.negate(b), a
	}
	gcd := new(big.Int).GCD(s, t, a, b)
	return s, t, l.negate(new(big.Int).Quo(b, gcd)), new(big.Int).Quo(a, gcd)
}

// An algebra is a ring with the row labels in it.
type algebra[T any] struct {
	ring[T]
	zero, one T
	rowLabel  []T
}

func newAlgebra[T any](r ring[T], rsf []int) *algebra[T] {
	a := &algebra[T]{ring: r, zero: r.of(big.NewInt(0)), one: r.of(big.NewInt(1))}
	for _, label := range rsf {
		a.rowLabel = append(a.rowLabel, r.of(big.NewInt(int64(label))))
	}
	return a
}

func (a *algebra[T]) isZero(x T) bool { return a.equal(x, a.zero) }
func (a *algebra[T]) sub(x, y T) T    { return a.combine(a.one, x, a.one, a.negate(y)) }

// mix returns the first width entries of sx + ty.
func (a *algebra[T]) mix(s T, x []T, t T, y []T, width int) []T {
	sum := make([]T, width)
	for i := range sum {
		sum[i] = a.combine(s, x[i], t, y[i])
	}
	return sum
}

// restrict changes a basis so that a linear form vanishes on all its vectors but
// at most one, the pivot, on which it has the value lead. The others, cut to
// width, are then a basis of the form's kernel. Over the integers, lead is the
// gcd of the form's values up to sign, and all this stays true modulo any prime
// that does not divide it.
func (a *algebra[T]) restrict(basis [][]T, width int, form func([]T) T) (kernel [][]T, pivot []T, lead T) {
	kernel, lead = make([][]T, 0, len(basis)), a.zero
	for _, vector := range basis {
		if value := form(vector); a.isZero(value) {
			kernel = append(kernel, vector[:width])
		} else if pivot == nil {
			pivot, lead = vector, value
		} else {
			s, t, u, v := a.bezout(lead, value)
			kernel = append(kernel, a.mix(u, pivot, v, vector, width))
			if !a.isZero(t) {
				pivot, lead = a.mix(s, pivot, t, vector, width), a.combine(s, lead, t, value)
			}
		}
	}
	return kernel, pivot, lead
}

// A placement is a vector with the column group of node v at 2v, and its offset
// at 2v+1. intercept returns the check of the row that the node then lies on.
func (a *algebra[T]) intercept(placement []T, row, v int) T {
	return a.combine(a.rowLabel[row], placement[2*v], a.one, placement[2*v+1])
}
