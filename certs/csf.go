package certs

import (
	"math/big"
	"slices"
)

// countInCSF counts the placements of a case that lie in the CSF and are sets,
// and the fully absorbing ones, by trying them all.
func (w *walk[T]) countInCSF(l *layout, basis [][]T) (all, fully *big.Int) {
	var groups []T
	for _, label := range w.CSF {
		groups = append(groups, w.of(big.NewInt(int64(label))))
	}
	inCSF := func(x T) bool { return w.inGroup[int(w.word(x))] }
	inverse := func(x T) T { return w.of(new(big.Int).ModInverse(big.NewInt(w.word(x)), w.p)) }
	var slope [maxRows][maxRows]T // 1/(g[a]-g[b])
	for a := range w.r {
		for b := range a {
			slope[a][b] = inverse(w.sub(w.rowLabel[a], w.rowLabel[b]))
		}
	}

	// Adding moves[v] raises the column group of node v by one, and keeps those of
	// the nodes before it. Where it is nil, those nodes fix the group of v. The
	// moves span the null space, since in a connected graph the groups fix the offsets.
	moves := make([][]T, w.n)
	for v := range w.n {
		moves[0] = append(moves[0], w.one, w.zero)
		kernel, pivot, lead := w.restrict(basis, 2*w.n, func(placement []T) T { return placement[2*v] })
		if basis = kernel; pivot != nil {
			moves[v] = w.mix(inverse(lead), pivot, w.zero, pivot, 2*w.n)
		}
	}

	var sets, fullSets int64
	var place func(v int, placement []T)
	place = func(v int, placement []T) {
		switch {
		case v < w.n && moves[v] != nil:
			for _, x := range groups {
				w.poll()
				place(v+1, w.mix(w.one, placement, w.sub(x, placement[2*v]), moves[v], 2*w.n))
			}
		case v < w.n:
			if inCSF(placement[2*v]) {
				place(v+1, placement)
			}
		case w.isSet(l, placement):
			spoilt := false
			w.spoilers(l, placement, nil, func(a, b line[T], gaps [2]T) {
				spoilt = spoilt || w.isZero(gaps[0]) && w.isZero(gaps[1]) &&
					inCSF(w.combine(w.sub(b.intercept, a.intercept), slope[b.row][a.row], w.zero, w.zero))
			})
			if sets++; !spoilt {
				fullSets++
			}
		}
	}
	place(0, slices.Repeat([]T{w.zero}, 2*w.n))
	// Node 0 has stayed at one of its p offsets.
	return new(big.Int).Mul(big.NewInt(sets), w.p), new(big.Int).Mul(big.NewInt(fullSets), w.p)
}
