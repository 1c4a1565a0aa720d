package casesplit

// Where to split. Any free column and any bad check that is not settled would be sound.

// chooseCloser returns a free closer if the set has no future without one. There are few,
// so the split on them is short.
func (w *walker) chooseCloser(o *outlook) (v int32, ok bool) {
	return o.best, !o.blind && o.best >= 0
}

// chooseCheck returns the bad check, not yet settled, that leaves the fewest branches.
func (w *walker) chooseCheck() (chosen int32, ok bool) {
	least := 0
	for _, v := range w.set {
		column := w.H.Columns[v]
		spare := len(column) - w.Kind.Need(len(column))
		for _, c := range column {
			if w.isSettled[c] {
				spare--
			}
		}
		for _, c := range column {
			if !w.isBad(w.degree[c]) || w.isSettled[c] {
				continue
			}
			cost, closing := 0, 0
			for _, u := range w.H.Rows[c] {
				if w.isFree(u) {
					cost += 8
				}
				if w.score[u] >= 2 {
					closing = 3
				}
			}
			cost -= closing
			if spare > 0 && len(w.settled) < w.budget[w.maxSize] { // it may also stay bad
				cost += cost/2 + 8
			}
			if !ok || cost < least {
				chosen, least, ok = c, cost, true
			}
		}
	}
	return chosen, ok
}
