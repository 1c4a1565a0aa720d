package casesplit

// The counting bound. Let a solution have j columns more than the set. One of those, with
// weight w and gain g, mends at most g bad checks. It shares at most help = (j-1)·Shared
// checks with the other new columns, and each of its remaining w-g-help checks turns odd.
// Its profit is the difference, and
//
//	the bad checks of the solution  ≥  those of the set  −  the sum of the j profits.
//
// That column also has at most g+help even checks, and is no use if it needs more. For
// stopping sets, where a further column never harms a check that the set has, the profit
// is just the gain.

// useless is the profit of a column that cannot join. Nothing makes up for it: all other
// profits together are at most the ones of the matrix.
const useless = -1 << 24

// profit never falls as the gain or j grows, and never rises with the weight.
func (p *plan) profit(weight, gain, j int) int {
	if p.Kind == Stopping {
		return gain
	}
	help := (j - 1) * p.Shared
	if gain+help < p.Kind.Need(weight) {
		return useless
	}
	return gain - max(0, weight-gain-help)
}

func (w *walker) profitOf(v int32, j int) int {
	return w.profit(len(w.H.Columns[v]), int(w.score[v]), j)
}

// A horizon is a number of columns to come that the bound does not rule out.
type horizon struct {
	j     int
	least int // no such solution has a new column of less profit
}

// An outlook holds for as long as the set stays as it is, since columns only go out.
type outlook struct {
	horizons [MaxSize]horizon
	n        int
	// These two only guide the choice of a split.
	blind bool  // the bound would leave a horizon even if there were no closer
	best  int32 // the closer with the most profit, or -1
}

// look fills in o, and is false if no solution is larger than the set.
func (w *walker) look(o *outlook) bool {
	o.n, o.blind, o.best = 0, false, -1
	size := len(w.set)
	covered := -1 // a budget up to which the horizons so far answer for every smaller j
	for j := w.maxSize - size; j >= 1; j-- {
		budget := w.budget[size+j]
		if budget <= covered || budget < len(w.settled) {
			continue
		}
		// No column but a closer has more profit than this.
		filler := w.profit(w.lightestFree, 1, j)
		sum, last, best := w.bestProfits(j, filler)
		excess := w.bad - budget
		if sum >= excess {
			o.horizons[o.n] = horizon{j: j, least: excess - (sum - last)}
			o.n++
			o.blind = o.blind || j*filler >= excess
			if o.best < 0 {
				o.best = best
			}
		}
		// With fewer columns each has no more profit, and here none of the best j is negative.
		if last >= 0 {
			covered = budget
		}
	}
	return o.n > 0
}

// bestProfits takes the j largest among the profits of the free closers and any number of
// fillers. It returns their sum, the least of them, and the closer with the most, or -1.
func (w *walker) bestProfits(j, filler int) (sum, last int, best int32) {
	top := w.top[:0] // descending, and all above the filler
	best = -1
	for _, v := range w.closers[len(w.set)] {
		if !w.isFree(v) {
			continue
		}
		profit := w.profitOf(v, j)
		if profit <= filler {
			continue
		}
		top = append(top, profit)
		i := len(top) - 1
		for ; i > 0 && top[i-1] < profit; i-- {
			top[i] = top[i-1]
		}
		top[i] = profit
		top = top[:min(len(top), j)]
		if i == 0 {
			best = v
		}
	}
	for _, profit := range top {
		sum += profit
	}
	if len(top) == j {
		return sum, top[j-1], best
	}
	return sum + (j-len(top))*filler, filler, best
}

// mayJoin is false if no solution holds the free column.
func (w *walker) mayJoin(v int32, o *outlook) bool {
	for _, h := range o.horizons[:o.n] {
		if w.profitOf(v, h.j) >= h.least {
			return true
		}
	}
	return false
}
