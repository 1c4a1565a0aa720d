package certs

// A placement in the null space is a set of this very configuration exactly if
// no two different checks of a row fall on one line. So the sets are the vectors
// off some hyperplanes; each set is as many placements as the labeling has
// automorphisms.

import (
	"math/big"
	"slices"
)

// A layout gives, for each row and node, the check that the node has in that
// row. Checks of degree one are included.
type layout [maxRows][maxNodes]nodeSet

// checkCase requires the next record to state the outcome of w.labels, and adds
// the sets to the tally.
func (w *walk[T]) checkCase(basis [][]T) {
	var l layout
	for row := range w.r {
		for v := range w.n {
			l[row][v] = 1 << v
		}
	}
	for i, check := range w.checks {
		for s := check; s != 0; s = s.rest() {
			l[w.labels[i]][s.first()] = check
		}
	}
	got := w.next().Case
	want := Case{Labels: digits(w.labels), Prime: w.name, Dimension: len(basis), Forced: w.forced(&l, basis)}
	if got == nil || got.Labels != want.Labels || got.Prime != want.Prime {
		w.require(false, "labeling", "this case is due: "+encode(want))
	}
	if want.Forced == nil && w.p == nil {
		w.addGeneric(w.avoid(&l, basis, false))
		var placement []T
		for _, point := range got.Points {
			placement = append(placement, w.of(w.integer(point[0])), w.of(w.integer(point[1])))
		}
		w.require(w.isSet(&l, placement), "witness", "the points are no set of this labeled configuration")
		want.Points = got.Points
	} else if want.Forced == nil {
		if want.Count, want.Fully = w.addCounts(&l, basis); want.Count != "0" {
			w.require(w.isSet(&l, w.readColumns(got.Witness)), "witness", "the columns are no set of this labeled configuration")
			want.Witness = got.Witness
		}
	}
	if text := encode(want); text != encode(got) {
		w.require(false, "case", "it should read "+text)
	}
}

// forced returns the first incidence that the whole null space has and the
// configuration lacks, if there is one.
func (w *walk[T]) forced(l *layout, basis [][]T) (first *Incidence) {
	b := 0
	for row := range w.r {
		var seen nodeSet
		for u := range w.n {
			var line nodeSet
			for v := u; v < w.n && !seen.has(u); v++ {
				if !slices.ContainsFunc(basis, func(at []T) bool { return !w.equal(w.intercept(at, row, u), w.intercept(at, row, v)) }) {
					line |= 1 << v
				}
			}
			if extra := line &^ l[row][u]; extra != 0 && first == nil {
				first = &Incidence{Nodes: [2]int{u, extra.first()}, Row: row}
			}
			seen, b = seen|line, b+line.size()%2
		}
	}
	if first != nil {
		first.B = b
	}
	return first
}

// isSet applies the definition: two nodes lie on one check of a row exactly
// where the layout says so.
func (w *walk[T]) isSet(l *layout, placement []T) bool {
	if len(placement) != 2*w.n {
		return false
	}
	for row := range w.r {
		var lines [maxNodes]T
		for v := range w.n {
			lines[v] = w.intercept(placement, row, v)
			for u := range v {
				if w.equal(lines[u], lines[v]) != l[row][u].has(v) {
					return false
				}
			}
		}
	}
	return true
}

func (w *walk[T]) readColumns(columns []Number) (placement []T) {
	for _, column := range columns {
		index := w.integer(column)
		if w.source != nil && index.IsUint64() && index.Uint64() < uint64(len(w.source)) {
			index.SetInt64(int64(w.source[index.Int64()]))
		}
		group, offset := new(big.Int).DivMod(index, w.p, new(big.Int))
		groups := w.p
		if w.CSF != nil {
			groups = big.NewInt(int64(len(w.CSF)))
		}
		w.require(group.Sign() >= 0 && group.Cmp(groups) < 0, "witness", "a column is out of range")
		if w.CSF != nil {
			group.SetInt64(int64(w.CSF[group.Int64()]))
		}
		placement = append(placement, w.of(group), w.of(offset))
	}
	return placement
}

// addCounts counts the sets of the case at the walk's prime.
func (w *walk[T]) addCounts(l *layout, basis [][]T) (all, fully Number) {
	var sets, fullSets *big.Int
	if w.CSF != nil {
		sets, fullSets = w.countInCSF(l, basis)
	} else if sets = w.avoid(l, basis, false).at(w.p); w.P > 0 {
		fullSets = w.avoid(l, basis, true).at(w.p)
	}
	t, order := w.tally, big.NewInt(int64(w.stabiliser()))
	if sets.Quo(sets, order); w.P == 0 {
		t.correction[w.name].Add(t.correction[w.name], new(big.Rat).SetInt(sets))
		return number(sets), ""
	}
	t.all.Add(&t.all, sets)
	t.fully.Add(&t.fully, fullSets.Quo(fullSets, order))
	if !slices.ContainsFunc(w.checks, func(check nodeSet) bool { return check.size() > 2 }) {
		t.elementary.Add(&t.elementary, sets)
	}
	return number(sets), number(fullSets)
}

// addGeneric adds a case over the integers to the formula, and takes it back at
// the primes whose own walks count this labeling.
func (w *walk[T]) addGeneric(placements *polynomial) {
	t, order := w.tally, int64(w.stabiliser())
	for k, coefficient := range placements {
		t.formula[k].Add(&t.formula[k], big.NewRat(coefficient, order))
	}
	for _, prime := range w.detached {
		if t.correction[prime] == nil {
			t.correction[prime] = new(big.Rat)
		}
		t.correction[prime].Sub(t.correction[prime], new(big.Rat).SetFrac(placements.at(w.integer(prime)), big.NewInt(order)))
	}
}

// A polynomial has the coefficient of p^k at k. Each changes by one at a time,
// so none can overflow.
type polynomial [maxNodes + 2]int64

func (f *polynomial) at(p *big.Int) *big.Int {
	sum := new(big.Int)
	for _, coefficient := range slices.Backward(f[:]) {
		sum.Add(sum.Mul(sum, p), big.NewInt(coefficient))
	}
	return sum
}

// avoid counts the placements, with node 0 at any of the p² points, that are
// sets; or, if fully, that are fully absorbing sets.
func (w *walk[T]) avoid(l *layout, basis [][]T, fully bool) *polynomial {
	// Each subspace to avoid is where stride forms vanish. In place of a vector
	// of the basis stand the values of all those forms on it.
	stride := 1
	if fully && w.r >= 7 {
		stride = 2
	}
	values := make([][]T, len(basis))
	for i, placement := range basis {
		for row := range w.r {
			for v := range w.n {
				for u := range v {
					if l[row][u].first() == u && l[row][v].first() == v {
						gaps := [2]T{w.sub(w.intercept(placement, row, u), w.intercept(placement, row, v)), w.zero}
						values[i] = append(values[i], gaps[:stride]...)
					}
				}
			}
		}
		if fully {
			w.spoilers(l, placement, nil, func(_, _ line[T], gaps [2]T) { values[i] = append(values[i], gaps[:stride]...) })
		}
	}
	count := new(polynomial)
	w.countOff(values, len(values[0]), stride, count[2:], 1)
	return count
}

// countOff adds to sum, times sign, the number of non-zero vectors off the
// subspaces: all of them, less those whose first subspace is each one in turn.
func (w *walk[T]) countOff(basis [][]T, width, stride int, sum []int64, sign int64) {
	w.poll()
	for i := 0; i < width; i += stride {
		if !slices.ContainsFunc(basis, func(values []T) bool { return !w.isZero(values[i]) || !w.isZero(values[i+stride-1]) }) {
			return // this subspace is everything
		}
	}
	sum[len(basis)] += sign
	sum[0] -= sign
	for i := 0; i < width && (len(basis) > 1 || w.p == nil); i += stride {
		inside := basis
		for k := i + stride - 1; k >= i; k-- {
			var lead T
			inside, _, lead = w.restrict(inside, k, func(values []T) T { return values[k] })
			w.rely(lead)
		}
		if len(inside) > 0 {
			w.countOff(inside, i, stride, sum, -sign)
		}
	}
}

// A line is a check of the code: the points with y + g[row]·x = intercept.
type line[T any] struct {
	row       int
	intercept T
}

// spoilers visits each choice of one odd check from each of half the rows,
// rounded up. The gaps are zero exactly if all pass through one point. That
// point is outside the set, and keeps it from being fully absorbing.
func (w *walk[T]) spoilers(l *layout, placement []T, chosen []line[T], visit func(a, b line[T], gaps [2]T)) {
	if len(chosen) == (w.r+1)/2 {
		a, b, gaps := chosen[0], chosen[1], [2]T{w.zero, w.zero}
		for k, c := range chosen[2:] {
			gaps[k] = w.combine(w.sub(w.rowLabel[b.row], w.rowLabel[a.row]), w.sub(c.intercept, a.intercept),
				w.sub(w.rowLabel[a.row], w.rowLabel[c.row]), w.sub(b.intercept, a.intercept))
		}
		visit(a, b, gaps)
		return
	}
	for row := w.r - 1; row >= 0 && (len(chosen) == 0 || row > chosen[len(chosen)-1].row); row-- {
		for v, check := range l[row][:w.n] {
			if check.first() == v && check.size()%2 == 1 {
				w.spoilers(l, placement, append(chosen, line[T]{row, w.intercept(placement, row, v)}), visit)
			}
		}
	}
}
