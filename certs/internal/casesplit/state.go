package casesplit

import "math/big"

// The gain of a column is the number of its checks that are bad. A column that is not free
// has this much taken from its score, which then is negative.
const taken = 1 << 30

// A walker holds one state, and changes it in place. Whoever changes it puts it back.
type walker struct {
	*plan
	*tickets
	judge   *Judge
	tallies []Tally
	scratch [3]big.Int
	top     [MaxSize + 1]int // scratch too

	first, second *Case // that the state lies in; second may be nil
	lightestFree  int   // no free column weighs less

	set    []int32 // the columns that are in
	barred []int32 // the columns that are out
	degree []uint8 // of each check: its columns in the set
	bad    int     // the number of bad checks
	score  []int32 // of each column: its gain, less taken unless it is free
	// closers[k], while the set has k columns, holds once each free column with a gain of
	// two or more. It may also hold columns that are out.
	closers [MaxSize + 1][]int32

	settled   []int32 // bad checks that have no free column
	isSettled []bool
}

func newWalker(p *plan, t *tickets) *walker {
	n, m := len(p.H.Columns), len(p.H.Rows)
	return &walker{plan: p, tickets: t, judge: newJudge(p), tallies: make([]Tally, len(p.Classes)),
		degree: make([]uint8, m), score: make([]int32, n), isSettled: make([]bool, m)}
}

func (w *walker) isFree(v int32) bool { return w.score[v] >= 0 }

// bar puts a free column out.
func (w *walker) bar(v int32) {
	w.score[v] -= taken
	w.barred = append(w.barred, v)
}

// rewind keeps the first so many of the barred columns and of the settled checks.
func (w *walker) rewind(barred, settled int) {
	for _, v := range w.barred[barred:] {
		w.score[v] += taken
	}
	w.barred = w.barred[:barred]
	for _, c := range w.settled[settled:] {
		w.isSettled[c] = false
	}
	w.settled = w.settled[:settled]
}

// add puts a free column in. The gains and the closers lag behind until addGains.
func (w *walker) add(v int32) {
	w.set = append(w.set, v)
	w.score[v] -= taken
	for _, c := range w.H.Columns[v] {
		w.degree[c]++
		w.bad += w.change[w.degree[c]]
	}
}

// remove undoes add.
func (w *walker) remove(v int32) {
	for _, c := range w.H.Columns[v] {
		w.bad -= w.change[w.degree[c]]
		w.degree[c]--
	}
	w.score[v] += taken
	w.set = w.set[:len(w.set)-1]
}

// addGains catches up with the last column, v. It lowers gains before it raises any, so a
// column becomes a closer at most once.
func (w *walker) addGains(v int32) {
	score := w.score
	for _, c := range w.H.Columns[v] {
		if w.change[w.degree[c]] < 0 {
			addToEach(score, w.H.Rows[c], -1)
		}
	}
	closers := w.closers[len(w.set)][:0]
	for _, u := range w.closers[len(w.set)-1] {
		if score[u] >= 2 {
			closers = append(closers, u)
		}
	}
	for _, c := range w.H.Columns[v] {
		if w.change[w.degree[c]] <= 0 {
			continue
		}
		for _, u := range w.H.Rows[c] {
			score[u]++
			if score[u] == 2 {
				closers = append(closers, u)
			}
		}
	}
	w.closers[len(w.set)] = closers
}

// removeGains undoes addGains.
func (w *walker) removeGains(v int32) {
	for _, c := range w.H.Columns[v] {
		addToEach(w.score, w.H.Rows[c], int32(-w.change[w.degree[c]]))
	}
}

func addToEach(score, columns []int32, step int32) {
	for _, u := range columns {
		score[u] += step
	}
}
