package certs

// Step 3 of the argument: each case is counted exactly.
//
// A placement in the null space is a set of this very configuration exactly if
// no two different checks of a row fall on one line. Each such coincidence is a
// linear condition. Either one of them holds throughout the space, and the case is
// forced and has no set; or each is a hyperplane, and the sets are the placements
// off them all. The checker works out the whole case by itself, and takes from the
// file only a witness, which it tests by the definition.

import (
	"fmt"
	"math/big"
)

// A layout gives, for each row and node, the check that the node has in that
// row. Checks of degree one are included.
type layout [maxRows][maxNodes]nodeSet

// isFirst reports whether v is the least node of its check in the row. Going
// through such nodes meets each check of the row once.
func (l *layout) isFirst(row, v int) bool { return l[row][v].first() == v }

// layout returns that of the whole labeling.
func (w *walk[T]) layout() *layout {
	l := new(layout)
	for row := range w.r {
		for v := range w.n {
			l[row][v] = only(v)
		}
	}
	for i, check := range w.checks {
		row := w.labeling[i]
		for v := range check.nodes() {
			l[row][v] = check
		}
	}
	return l
}

// checkCase requires the next record to state the outcome of the whole labeling,
// whose null space has this basis, and adds the sets to the tally.
func (w *walk[T]) checkCase(basis [][]T) {
	l := w.layout()
	want := Case{Labels: digits(w.labeling), Prime: w.prime, Dimension: len(basis)}
	want.Forced = w.forced(l, basis)

	got := w.next().Case
	isDue := got != nil && got.Labels == want.Labels && got.Prime == want.Prime
	if !isDue {
		w.reject("labeling", "this case is due: "+encode(want))
	}

	// Counting may take hours, so all that can be tested without it comes first.
	switch {
	case want.Forced != nil:
		// There is no set to count or to show.
	case w.overIntegers():
		placement := w.readPoints(got.Points)
		w.require(w.isSet(l, placement), "witness", "the points are no set of this labeled configuration")
		want.Points = got.Points
		w.requireCase(got, want)
		w.addToFormula(l, basis)
	default:
		w.requireCountedForm(l, got, want)
		want.Count, want.Fully = w.addCounts(l, basis)
		if want.Count != "0" {
			w.require(got.Witness != nil, "witness", "the case has sets, and shows none")
			want.Witness = got.Witness
		}
	}
	w.requireCase(got, want)
}

func (w *walk[T]) requireCase(got *Case, want Case) {
	text := encode(want)
	if text != encode(got) {
		w.reject("case", "it should read "+text)
	}
}

// requireCountedForm requires a case over a prime field to have the keys of a counted one,
// and unless it states a count of 0, a true witness.
func (w *walk[T]) requireCountedForm(l *layout, got *Case, form Case) {
	statesOutcome := got.Count != "" || got.Forced != nil || got.Points != nil
	w.require(statesOutcome, "case", "it has no count")
	if got.Count != "0" {
		placement := w.readColumns(got.Witness)
		w.require(w.isSet(l, placement), "witness", "the columns are no set of this labeled configuration")
	}
	w.require(isCount(got.Count), "case", "it has no count")
	form.Count, form.Witness = got.Count, got.Witness
	if !w.aboutEveryPrime() {
		w.require(isCount(got.Fully), "case", "it has no count of fully absorbing sets")
		form.Fully = got.Fully
	}
	w.require(encode(form) == encode(got), "case", fmt.Sprintf("it should have dimension %d, and only the keys of a counted case", form.Dimension))
}

// forced returns the first incidence that the whole null space has and the
// configuration lacks, or nil if there is none.
func (w *walk[T]) forced(l *layout, basis [][]T) (first *Incidence) {
	oddLines := 0
	for row := range w.r {
		// To be always on one line is an equivalence. Take its classes one by one,
		// each from its least node u.
		left := nodesBelow(w.n)
		for !left.isEmpty() {
			u := left.first()
			line := w.alwaysOnLineOf(basis, row, u, left)
			left = left.minus(line)
			if line.isOdd() {
				oddLines++
			}
			extra := line.minus(l[row][u])
			if first == nil && !extra.isEmpty() {
				first = &Incidence{Nodes: [2]int{u, extra.first()}, Row: row}
			}
		}
	}
	if first != nil {
		first.B = oddLines
	}
	return first
}

// alwaysOnLineOf returns those of the nodes that are on the line of u in the row,
// in every placement of the space. That is linear, so it is enough to try a basis.
func (w *walk[T]) alwaysOnLineOf(basis [][]T, row, u int, nodes nodeSet) nodeSet {
	for _, placement := range basis {
		lineOfU := w.intercept(placement, row, u)
		for v := range nodes.without(u).nodes() {
			if !w.equal(w.intercept(placement, row, v), lineOfU) {
				nodes = nodes.without(v)
			}
		}
	}
	return nodes
}

// isSet applies the definition: two nodes lie on one line of a row exactly where
// the layout says so. They are then distinct, as they share at most one of r lines.
func (w *walk[T]) isSet(l *layout, placement []T) bool {
	if len(placement) != 2*w.n {
		return false
	}
	for row := range w.r {
		var lines [maxNodes]T
		for v := range w.n {
			lines[v] = w.intercept(placement, row, v)
			for u := range v {
				shareLine := w.equal(lines[u], lines[v])
				shareCheck := l[row][u].has(v)
				if shareLine != shareCheck {
					return false
				}
			}
		}
	}
	return true
}

// readPoints returns the placement that a case over the integers gives.
func (w *walk[T]) readPoints(points [][2]Number) (placement []T) {
	for _, point := range points {
		group := w.integer(point[0])
		offset := w.integer(point[1])
		placement = append(placement, w.of(group), w.of(offset))
	}
	return placement
}

// readColumns requires columns of the code, and returns their placement.
func (w *walk[T]) readColumns(columns []Number) (placement []T) {
	groups := w.modulus
	if w.CSF != nil {
		groups = big.NewInt(int64(len(w.CSF)))
	}
	length := new(big.Int).Mul(groups, w.modulus)

	for _, text := range columns {
		column := w.integer(text)
		inRange := column.Sign() >= 0 && column.Cmp(length) < 0
		w.require(inRange, "witness", "a column is out of range")
		if w.source != nil { // the witness is in the order of the bound matrix
			column.SetInt64(int64(w.source[column.Int64()]))
		}
		// A column is p times the position of its group in the CSF, plus its offset.
		position, offset := new(big.Int).DivMod(column, w.modulus, new(big.Int))
		group := position
		if w.CSF != nil {
			group = big.NewInt(int64(w.CSF[position.Int64()]))
		}
		placement = append(placement, w.of(group), w.of(offset))
	}
	return placement
}

// placementsPerSet returns the number of automorphisms that keep the whole
// labeling. Two placements of this case are the same set exactly if one of those
// turns the one into the other, so each set is that many placements.
func (w *walk[T]) placementsPerSet() (order int64) {
	for _, automorphism := range w.group {
		if keeps(automorphism, w.labeling) {
			order++
		}
	}
	return order
}

// setsOf returns the number of sets that so many placements of this case are.
func (w *walk[T]) setsOf(placements *big.Int) *big.Int {
	return new(big.Int).Quo(placements, big.NewInt(w.placementsPerSet()))
}

// addCounts adds a case over a prime field to the tally, and returns its counts.
func (w *walk[T]) addCounts(l *layout, basis [][]T) (count, fully Number) {
	t := w.tally
	if w.aboutEveryPrime() {
		// This is a prime's own walk, whose sets the formula lacks at that prime.
		sets := w.setsOf(w.countSets(l, basis).at(w.modulus))
		t.correct(w.prime, new(big.Rat).SetInt(sets))
		return number(sets), ""
	}

	var placements, fullPlacements *big.Int
	if w.CSF != nil {
		placements, fullPlacements = w.countInCSF(l, basis)
	} else {
		placements = w.countSets(l, basis).at(w.modulus)
		fullPlacements = w.countFullSets(l, basis).at(w.modulus)
	}
	sets := w.setsOf(placements)
	fullSets := w.setsOf(fullPlacements)
	t.all.Add(&t.all, sets)
	t.fully.Add(&t.fully, fullSets)
	if w.isElementary() {
		t.elementary.Add(&t.elementary, sets)
	}
	return number(sets), number(fullSets)
}

// addToFormula adds a case over the integers to the formula, and takes it back at
// the primes whose own walks count this labeling.
func (w *walk[T]) addToFormula(l *layout, basis [][]T) {
	// Counting restricts the space and may detach more primes, so it comes first.
	placements := w.countSets(l, basis)
	perSet := w.placementsPerSet()
	t := w.tally
	for k, coefficient := range placements {
		t.formula[k].Add(&t.formula[k], big.NewRat(coefficient, perSet))
	}
	for _, prime := range w.detached {
		placementsThere := placements.at(w.integer(prime))
		added := new(big.Rat).SetFrac(placementsThere, big.NewInt(perSet))
		t.correct(prime, new(big.Rat).Neg(added))
	}
}
