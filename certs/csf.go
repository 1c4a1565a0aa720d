package certs

// Step 3 of the argument, for a code with a CSF. To have all column groups in the
// CSF is no linear condition, so the checker tries every placement of the null
// space that meets it, and tests each by the definition.

import "math/big"

// A trial goes through the placements of one case that lie in the CSF. A claim with
// a CSF is about one prime below 2^31, so its elements fit in a word.
type trial[T any] struct {
	*walk[T]
	l      *layout
	groups []T // the CSF
	// Adding moves[v] raises the column group of node v by one, and keeps those of
	// the nodes before it. Where it is nil, those nodes fix the group of v.
	moves [][]T
	// inverseGap[b][a] is 1/(gb - ga), for rows a < b with the labels ga and gb.
	inverseGap [maxRows][maxRows]T

	sets, fullSets int64 // the placements so far, with node 0 at one offset
}

// countInCSF counts the placements of a case that lie in the CSF and are sets,
// and the fully absorbing ones.
func (w *walk[T]) countInCSF(l *layout, basis [][]T) (all, fully *big.Int) {
	t := &trial[T]{walk: w, l: l, moves: w.findMoves(basis)}
	for _, label := range w.CSF {
		t.groups = append(t.groups, w.ofInt(label))
	}
	for b := range w.r {
		for a := range b {
			t.inverseGap[b][a] = w.inverse(w.sub(w.rowLabel[b], w.rowLabel[a]))
		}
	}
	t.place(0, w.origin(w.n))

	// Node 0 has stayed at offset 0. To shift all offsets alike keeps incidences and
	// column groups, so each placement stands for p.
	all = new(big.Int).Mul(big.NewInt(t.sets), w.modulus)
	fully = new(big.Int).Mul(big.NewInt(t.fullSets), w.modulus)
	return all, fully
}

// inverse returns 1/x, for a non-zero x and a prime below 2^31.
func (w *walk[T]) inverse(x T) T {
	n := big.NewInt(w.word(x))
	return w.of(n.ModInverse(n, w.modulus))
}

// findMoves returns the moves of a trial. Those after the first are a basis of the
// null space in echelon form. Nothing of the space is left over: in a connected
// graph the column groups fix the offsets, so only zero has all its groups zero.
func (w *walk[T]) findMoves(basis [][]T) [][]T {
	moves := make([][]T, w.n)

	// The null space has node 0 at the origin. It moves only with all the others.
	moves[0] = w.origin(w.n)
	for v := range w.n {
		moves[0][groupAt(v)] = w.one
	}

	// At node v, the basis spans the placements with all earlier groups zero.
	for v := 1; v < w.n; v++ {
		groupOfV := func(placement []T) T { return placement[groupAt(v)] }
		kernel, pivot, lead := w.restrict(basis, 2*w.n, groupOfV)
		basis = kernel
		if pivot == nil {
			continue
		}
		scale := w.inverse(lead)
		for _, coordinate := range pivot {
			moves[v] = append(moves[v], w.mul(scale, coordinate))
		}
	}
	return moves
}

// place tries each column group of the CSF that node v can have, when the nodes
// before it keep theirs. So it reaches each placement in the CSF once.
func (t *trial[T]) place(v int, placement []T) {
	if v == t.n {
		t.count(placement)
		return
	}
	current := placement[groupAt(v)]
	if t.moves[v] == nil {
		if t.isGroup(current) {
			t.place(v+1, placement)
		}
		return
	}
	for _, group := range t.groups {
		t.poll()
		distance := t.sub(group, current)
		moved := t.mix(t.one, placement, distance, t.moves[v], 2*t.n)
		t.place(v+1, moved)
	}
}

// isGroup reports whether x is a column group of the code.
func (t *trial[T]) isGroup(x T) bool { return t.inCSF[int(t.word(x))] }

// count adds a whole placement to those sums to which it belongs.
func (t *trial[T]) count(placement []T) {
	if !t.isSet(t.l, placement) {
		return
	}
	t.sets++

	isFull := true
	t.spoilers(t.l, placement, func(lines []line[T]) {
		if isFull && t.meetInCode(lines) {
			isFull = false
		}
	})
	if isFull {
		t.fullSets++
	}
}

// meetInCode reports whether the lines of a spoiler pass through one point, and
// that point is a node of the code: its column group is in the CSF.
func (t *trial[T]) meetInCode(lines []line[T]) bool {
	for _, miss := range t.misses(lines) {
		if !t.isZero(miss) {
			return false
		}
	}
	a, b := lines[0], lines[1]
	interceptBA := t.sub(b.intercept, a.intercept)
	group := t.mul(interceptBA, t.inverseGap[b.row][a.row])
	return t.isGroup(group)
}
