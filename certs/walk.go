package certs

// Step 2 of the argument, second part: every set reaches exactly one case.
//
// The walk gives the checks their rows one by one. It keeps a basis of the null
// space: the placements, with node 0 at the origin, that put each check so far on
// one line of its row. Every labeling is either left behind for a reason that the
// walk states, or reaches a case.
//
// Over the integers, each step is right modulo every prime that does not divide
// its lead. From a step at which a prime does, that prime gets a walk of its own.

import (
	"math/big"
	"slices"
)

// A walk goes through the labelings of a configuration over one ring.
type walk[T any] struct {
	*configuration
	*algebra[T]
	modulus      *big.Int         // nil over the integers
	prime        Number           // the modulus as the cases name it, or baseRing
	primesOfLead func(T) []Number // only over the integers

	labeling []byte   // the rows of the checks so far
	detached []Number // the primes whose own walks cover all that continues the labeling
}

func newWalk[T any](k *configuration, r ring[T], modulus *big.Int, prime Number) *walk[T] {
	return &walk[T]{configuration: k, algebra: newAlgebra(r, k.RSF), modulus: modulus, prime: prime}
}

func (w *walk[T]) overIntegers() bool { return w.modulus == nil }

// run requires the case of each labeling that has one, in ascending order.
func (w *walk[T]) run() {
	// To shift all points alike keeps every incidence, so node 0 may stay at the
	// origin. With no check labeled, each other coordinate is free.
	var basis [][]T
	for i := firstUnknown; i < 2*w.n; i++ {
		unit := w.origin(w.n)
		unit[i] = w.one
		basis = append(basis, unit)
	}
	ascending := slices.Sorted(slices.Values(w.starts[w.prime]))
	w.extend(basis, ascending)
}

// extend walks the labelings that continue w.labeling and begin with one of the
// starts, which ascend and agree with w.labeling as far as both go.
func (w *walk[T]) extend(basis [][]T, starts []string) {
	w.poll()
	labeled := len(w.labeling)
	if labeled == len(w.checks) {
		if w.merged(basis, nodesBelow(w.n)) {
			return // the nodes of a set are distinct
		}
		w.checkCase(basis)
		return
	}

	detached := len(w.detached)
	for row := range byte(w.r) {
		var own []string
		own, starts = splitStarts(starts, labeled, row)
		if len(own) == 0 {
			continue // the core is not singular, or the walk over the integers is right here
		}
		if w.clashes(w.labeling, row) {
			continue // a node would lie on two checks of the row
		}
		w.labeling = append(w.labeling, row)
		w.descend(basis, own)
		w.labeling = w.labeling[:labeled]
		w.detached = w.detached[:detached]
	}
}

// splitStarts returns the starts that allow check i to have the row, and those
// that may allow a later row. The starts must ascend and agree before i, and none
// may have an earlier row at i.
func splitStarts(starts []string, i int, row byte) (own, later []string) {
	// A start that has ended allows every continuation. It is a prefix of the
	// others, so it comes first, and they add nothing to it.
	if len(starts) > 0 && len(starts[0]) <= i {
		return starts[:1], starts
	}
	end := 0
	for end < len(starts) && starts[end][i] == row {
		end++
	}
	return starts[:end], starts[end:]
}

// descend imposes the check that has just been given its row, and walks on.
func (w *walk[T]) descend(basis [][]T, starts []string) {
	// The labelings that one set gives the configuration are an orbit of the
	// automorphisms. The least of them stands for all, and passes this test.
	for _, automorphism := range w.group {
		if lessens(automorphism, w.labeling) {
			return
		}
	}
	last := len(w.labeling) - 1
	check := w.checks[last]
	kernel := w.impose(basis, check, int(w.labeling[last]))
	if w.merged(kernel, check) {
		return // further checks only shrink the space, so those nodes stay merged
	}
	w.extend(kernel, starts)
}

// impose returns a basis of the placements that also put the nodes of a check on
// one line of the row: that of its first node.
func (w *walk[T]) impose(basis [][]T, check nodeSet, row int) [][]T {
	u := check.first()
	for v := range check.rest().nodes() {
		gap := func(placement []T) T { return w.gap(placement, row, v, u) }
		basis = w.kernel(basis, 2*w.n, gap)
	}
	return basis
}

// kernel returns a basis of the vectors on which the form is zero, cut to width.
// Every restriction of a walk over the integers goes through here, so no prime at
// which one is wrong stays attached.
func (w *walk[T]) kernel(basis [][]T, width int, form func([]T) T) [][]T {
	kernel, _, lead := w.restrict(basis, width, form)
	if w.overIntegers() {
		for _, prime := range w.primesOfLead(lead) {
			w.detach(prime)
		}
	}
	return kernel
}

// detach leaves all that continues the labeling so far to the prime's own walk.
func (w *walk[T]) detach(prime Number) {
	if slices.Contains(w.detached, prime) {
		return // one of its starts covers this labeling already
	}
	w.detached = append(w.detached, prime)
	w.starts[prime] = append(w.starts[prime], string(w.labeling))
}

// merged reports whether some two of the nodes coincide throughout the space.
func (w *walk[T]) merged(basis [][]T, nodes nodeSet) bool {
	later := nodes
	for u := range nodes.nodes() {
		later = later.without(u)
		for v := range later.nodes() {
			if w.alwaysCoincide(basis, u, v) {
				return true
			}
		}
	}
	return false
}

// alwaysCoincide reports whether two nodes have one point in every placement of
// the space. The condition is linear, so it is enough to try a basis.
func (w *walk[T]) alwaysCoincide(basis [][]T, u, v int) bool {
	for _, placement := range basis {
		if !w.equal(placement[groupAt(u)], placement[groupAt(v)]) {
			return false
		}
		if !w.equal(placement[offsetAt(u)], placement[offsetAt(v)]) {
			return false
		}
	}
	return true
}
