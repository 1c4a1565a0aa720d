package certs

// Step 3 of the argument, for a code with all columns: the placements to count
// are the non-zero vectors of the null space V that lie off some subspaces
// H[0], H[1] and so on. A vector that does not has a first subspace that holds it.
// So, with N(V; m) the number of those off the first m subspaces,
//
//	N(V; m) = p^dim V - 1 - Σ N(V ∩ H[i]; i), summed over i < m.
//
// Only dimensions enter, so the result is a polynomial in p. Over the integers it
// is right at each prime that divides the lead of no intersection.

import (
	"math/big"
	"slices"
)

// A polynomial has the coefficient of p^k at k. Each changes by one at a time,
// so none can overflow. In a connected graph the column groups fix the offsets,
// so dim V is below maxNodes, and the degree of p²·N is below maxNodes + 2.
type polynomial [maxNodes + 2]int64

// at evaluates f by Horner's rule.
func (f *polynomial) at(p *big.Int) *big.Int {
	sum := new(big.Int)
	for _, coefficient := range slices.Backward(f[:]) {
		sum.Mul(sum, p)
		sum.Add(sum, big.NewInt(coefficient))
	}
	return sum
}

// countSets counts the placements of a case that are sets, with node 0 anywhere.
func (w *walk[T]) countSets(l *layout, basis [][]T) *polynomial {
	s := &sieve[T]{walk: w, forms: 1}
	return s.run(basis, func(placement []T) []T {
		return s.hyperplaneValues(l, placement)
	})
}

// countFullSets counts those that are fully absorbing sets: no spoiler meets in a point.
func (w *walk[T]) countFullSets(l *layout, basis [][]T) *polynomial {
	s := &sieve[T]{walk: w, forms: spoilerForms(w.r)}
	return s.run(basis, func(placement []T) []T {
		values := s.hyperplaneValues(l, placement)
		w.spoilers(l, placement, func(lines []line[T]) {
			misses := w.misses(lines)
			values = append(values, misses[:s.forms]...)
		})
		return values
	})
}

// A sieve counts the vectors off a list of subspaces, each of which is where so
// many linear forms all vanish. A subspace that needs fewer has the zero form too.
//
// In place of a vector, the sieve keeps the values of all the forms on it, subspace
// by subspace. Those of a linear combination are the same combination of the values.
type sieve[T any] struct {
	*walk[T]
	forms int        // for each subspace: 1 or 2
	count polynomial // p² times N so far
}

// hyperplaneValues returns the values on a placement for the hyperplanes, by row
// and pair of checks. Two checks are one line exactly if their least nodes are on one.
func (s *sieve[T]) hyperplaneValues(l *layout, placement []T) (values []T) {
	for row := range s.r {
		for v := range s.n {
			if !l.isFirst(row, v) {
				continue
			}
			for u := range v {
				if !l.isFirst(row, u) {
					continue
				}
				values = append(values, s.gap(placement, row, u, v))
				if s.forms == 2 {
					values = append(values, s.zero)
				}
			}
		}
	}
	return values
}

// run returns p²·N for the space with this basis of placements, which is not empty
// since the nodes are not merged. Each vector stands for its p² shifts, one for each
// point of node 0. The zero vector merges the nodes, so no set is lost with it.
func (s *sieve[T]) run(placements [][]T, valuesOn func(placement []T) []T) *polynomial {
	basis := make([][]T, len(placements))
	for i, placement := range placements {
		basis[i] = valuesOn(placement)
	}
	subspaces := len(basis[0]) / s.forms
	s.countOff(basis, subspaces, +1)
	return &s.count
}

// countOff adds sign·p²·N(V; m) to the count, where the basis is that of V and
// is not empty.
func (s *sieve[T]) countOff(basis [][]T, m int, sign int64) {
	s.poll()
	for i := range m {
		if s.liesIn(basis, i) {
			return // no vector is off this subspace, so N is 0
		}
	}

	// Count all p^dim V - 1 non-zero vectors.
	const shifts = 2 // the exponent of p²
	dimension := len(basis)
	s.count[shifts+dimension] += sign
	s.count[shifts] -= sign

	// A space of dimension 1 that lies in no subspace meets each only in zero. Over
	// the integers it may still lie in one modulo a prime, which only a lead shows.
	if dimension == 1 && !s.overIntegers() {
		return
	}

	// Take away the vectors whose first subspace is H[i], for each i in turn.
	for i := range m {
		inside := s.intersect(basis, i)
		if len(inside) > 0 { // the zero space has no vector to take away
			s.countOff(inside, i, -sign)
		}
	}
}

// liesIn reports whether H[i] holds the whole space: its forms vanish on a basis.
func (s *sieve[T]) liesIn(basis [][]T, i int) bool {
	first := i * s.forms
	for _, values := range basis {
		for _, value := range values[first : first+s.forms] {
			if !s.isZero(value) {
				return false
			}
		}
	}
	return true
}

// intersect returns a basis of V ∩ H[i], with the values for the subspaces before
// H[i] alone. It takes the forms from the last, and drops each with all after it.
func (s *sieve[T]) intersect(basis [][]T, i int) [][]T {
	first := i * s.forms
	for k := first + s.forms - 1; k >= first; k-- {
		form := func(values []T) T { return values[k] }
		basis = s.kernel(basis, k, form)
	}
	return basis
}
