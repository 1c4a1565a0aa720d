package certs

// One walk serves every prime and the integers, since it asks no more of them
// than these few operations.

import "math/big"

// A ring is a prime field or the integers. Its elements are never changed.
type ring[T any] interface {
	of(n *big.Int) T        // the image of an integer
	word(a T) int64         // a as an integer, for p below 2^31
	combine(a, x, b, y T) T // ax + by
	negate(a T) T
	equal(a, b T) bool
	// bezout returns, for non-zero a and b, an invertible matrix (s t; u v) with
	// ua + vb = 0. If t is 0, then s is 1 or -1.
	bezout(a, b T) (s, t, u, v T)
}

// smallField is GF(p) for p below 2^31, with residues from 0 to p-1. Two of their
// products add up to less than 2^63, so nothing overflows.
type smallField int64

// smallFieldBits is the length of the largest p of a smallField.
const smallFieldBits = 31

func (p smallField) of(n *big.Int) int64 {
	return new(big.Int).Mod(n, big.NewInt(int64(p))).Int64()
}

func (p smallField) word(a int64) int64             { return a }
func (p smallField) combine(a, x, b, y int64) int64 { return (a*x + b*y) % int64(p) }
func (p smallField) negate(a int64) int64           { return (int64(p) - a) % int64(p) }
func (p smallField) equal(a, b int64) bool          { return a == b }

// bezout returns (1 0; -b a), whose determinant a is not zero.
func (p smallField) bezout(a, b int64) (s, t, u, v int64) { return 1, 0, p.negate(b), a }

// bigRing is GF(p) for any prime p, with residues from 0 to p-1, or the integers
// if p is nil.
type bigRing struct{ p *big.Int }

func (r bigRing) of(n *big.Int) *big.Int {
	if r.p == nil {
		return n
	}
	return new(big.Int).Mod(n, r.p)
}

func (r bigRing) combine(a, x, b, y *big.Int) *big.Int {
	ax := new(big.Int).Mul(a, x)
	by := new(big.Int).Mul(b, y)
	sum := ax.Add(ax, by)
	return r.of(sum)
}

func (r bigRing) word(a *big.Int) int64      { return a.Int64() }
func (r bigRing) negate(a *big.Int) *big.Int { return r.of(new(big.Int).Neg(a)) }
func (r bigRing) equal(a, b *big.Int) bool   { return a.Cmp(b) == 0 }

// bezout over a field is that of smallField. Over the integers, with
// sa + tb = gcd, it returns (s t; -b/gcd a/gcd). The determinant of that is 1, so
// it is invertible modulo every prime as well.
func (r bigRing) bezout(a, b *big.Int) (s, t, u, v *big.Int) {
	if r.p != nil {
		return big.NewInt(1), big.NewInt(0), r.negate(b), a
	}
	s, t = new(big.Int), new(big.Int)
	gcd := new(big.Int).GCD(s, t, a, b)
	u = r.negate(new(big.Int).Quo(b, gcd))
	v = new(big.Int).Quo(a, gcd)
	return s, t, u, v
}
