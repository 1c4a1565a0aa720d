package casesplit

// A check with no free column has the same degree in every solution. So a bad one counts
// against the budget for good, and against each column of the set that is on it.

import "slices"

// settle notes a bad check that has no free column.
func (w *walker) settle(c int32) {
	w.settled = append(w.settled, c)
	w.isSettled[c] = true
}

// canStayBad is false if a column of the set would have too few even checks, were this
// bad check settled too.
func (w *walker) canStayBad(c int32) bool {
	for _, v := range w.set {
		column := w.H.Columns[v]
		if !slices.Contains(column, c) {
			continue
		}
		mostEven := len(column)
		for _, other := range column {
			if other == c || w.isSettled[other] {
				mostEven--
			}
		}
		if mostEven < w.Kind.Need(len(column)) {
			return false
		}
	}
	return true
}
