package certs

// A set is fully absorbing unless some node outside it has odd checks in at least
// half of the r rows. Call a choice of one odd check from each of ⌈r/2⌉ rows a
// spoiler. A point on all its lines is outside the set, since the set is absorbing.
// So the set is fully absorbing exactly if no spoiler meets in a node of the code.

// A line is a check of the code: the points with y + g·x = intercept, where g is
// the label of the row.
type line[T any] struct {
	row       int
	intercept T
}

// spoilerSize returns the number of lines in a spoiler, which is 2, 3 or 4.
func spoilerSize(r int) int { return (r + 1) / 2 }

// spoilerForms returns how many of the misses of a spoiler matter: one for each
// line after the second. Two lines always meet, which the zero form expresses.
func spoilerForms(r int) int { return max(1, spoilerSize(r)-2) }

// spoilers visits the lines of each spoiler in a placement, by ascending rows. The
// order of the spoilers depends on the layout alone.
func (w *walk[T]) spoilers(l *layout, placement []T, visit func(lines []line[T])) {
	chosen := make([]line[T], 0, spoilerSize(w.r))
	w.extendSpoiler(l, placement, chosen, 0, visit)
}

// extendSpoiler continues the chosen lines with odd checks from lowestRow on.
func (w *walk[T]) extendSpoiler(l *layout, placement []T, chosen []line[T], lowestRow int, visit func([]line[T])) {
	if len(chosen) == spoilerSize(w.r) {
		visit(chosen)
		return
	}
	for row := w.r - 1; row >= lowestRow; row-- {
		for v := range w.n {
			if l.isFirst(row, v) && l[row][v].isOdd() {
				next := line[T]{row: row, intercept: w.intercept(placement, row, v)}
				w.extendSpoiler(l, placement, append(chosen, next), row+1, visit)
			}
		}
	}
}

// misses returns two linear forms of the placement that both vanish exactly if
// all lines of a spoiler pass through one point.
//
// The first two lines, a and b, have different row labels, so they cross in one
// point. With I for an intercept, its column group is (Ib - Ia) / (gb - ga). A
// further line c crosses a in the same point exactly if
//
//	(gb - ga)(Ic - Ia) + (ga - gc)(Ib - Ia) = 0.
func (w *walk[T]) misses(lines []line[T]) [2]T {
	misses := [2]T{w.zero, w.zero}
	a, b := lines[0], lines[1]
	for k, c := range lines[2:] {
		labelBA := w.sub(w.rowLabel[b.row], w.rowLabel[a.row])
		labelAC := w.sub(w.rowLabel[a.row], w.rowLabel[c.row])
		interceptBA := w.sub(b.intercept, a.intercept)
		interceptCA := w.sub(c.intercept, a.intercept)
		misses[k] = w.combine(labelBA, interceptCA, labelAC, interceptBA)
	}
	return misses
}
