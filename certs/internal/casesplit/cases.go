package casesplit

// The rule of orbits. Take permutations of the columns that map wanted sets to wanted
// sets, and that keep the state and every orbit on the way to it. Let K be an orbit of free
// columns under them, and v one of these. A solution that meets K in k columns can be
// counted as 1/k at each, and then every column of K gets the same sum. So
//
//	the solutions that meet K  =  the sum, over the solutions that hold v, of |K|/k,
//
// and all of K is out for the rest.

import (
	"math/big"
	"slices"
)

// A Case is a column that stands for its orbit. The orbits of a list of cases are disjoint.
type Case struct {
	Column int32
	Orbit  []int32 // ascending, and with Column
	// Then is the cases for a second column, under symmetries that fix Column and keep the
	// orbit of every first case. They avoid Column and the earlier first cases, and have no Then.
	Then []Case
}

// unit is the least common multiple of 1 to MaxSize, so that every k divides it. Tallies
// count in parts of 1/unit², one factor for each of the two columns, until the end.
const unit = 32 * 27 * 25 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31

// share sets z to unit·|K|/k for a set that holds the case's column. Without a case it is unit.
func (c *Case) share(z *big.Int, set []int32) *big.Int {
	if c == nil {
		return z.SetInt64(unit)
	}
	var k int64
	for _, v := range set {
		if _, found := slices.BinarySearch(c.Orbit, v); found {
			k++
		}
	}
	z.SetInt64(unit / k)
	return z.Mul(z, big.NewInt(int64(len(c.Orbit))))
}

// firstCases goes through every set: the orbits of the first cases hold all columns.
func (w *walker) firstCases() {
	for i := range w.cases {
		w.first = &w.cases[i]
		w.lightestFree = w.lightest[i]
		w.tryCase(w.first)
	}
}

// secondCases goes through some of the sets that hold the first column, and leaves the
// state with the others as its solutions.
func (w *walker) secondCases() {
	for i := range w.first.Then {
		w.second = &w.first.Then[i]
		w.tryCase(w.second)
	}
	w.second = nil
}

func (w *walker) tryCase(c *Case) {
	w.try(c.Column)
	for _, v := range c.Orbit {
		w.bar(v)
	}
}

// count adds the set to the tally of its class, if it is wanted.
func (w *walker) count() {
	v, wanted := w.judge.examine(w.set)
	if !wanted {
		return
	}
	share := w.scratch[0].Mul(w.first.share(&w.scratch[1], w.set), w.second.share(&w.scratch[2], w.set))
	t := &w.tallies[w.index[v.class]]
	t.All.Add(&t.All, share)
	if v.elementary {
		t.Elementary.Add(&t.Elementary, share)
	}
	if v.fully {
		t.Fully.Add(&t.Fully, share)
	}
}
