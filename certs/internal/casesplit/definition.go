package casesplit

// The definitions of the sets. Nothing here knows of the search.

import "math/bits"

// A verdict is what a wanted set adds to a tally.
type verdict struct {
	class             Class
	elementary, fully bool
}

// A Judge tests sets of columns against a question. It is for one thread.
type Judge struct {
	*plan
	members []uint32 // for each check, bit i if column i of the set is on it; zero between calls
	oddAt   []int32  // for each column, its odd checks; zero between calls
	odd     []int32
}

func newJudge(p *plan) *Judge {
	return &Judge{plan: p, members: make([]uint32, len(p.H.Rows)), oddAt: make([]int32, len(p.H.Columns))}
}

// NewJudge returns a judge for witnesses.
func NewJudge(q *Question) *Judge { return newJudge(newPlan(q, nil)) }

// IsWitness reports whether from 1 to MaxSize distinct columns are a set of the class.
func (j *Judge) IsWitness(set []int32, class Class) bool {
	v, wanted := j.examine(set)
	return wanted && v.class == class
}

// examine takes from 1 to MaxSize distinct columns.
func (j *Judge) examine(set []int32) (v verdict, wanted bool) {
	for i, column := range set {
		for _, c := range j.H.Columns[column] {
			j.members[c] |= 1 << i
		}
	}
	v, wanted = j.classify(set)
	for _, column := range set {
		for _, c := range j.H.Columns[column] {
			j.members[c] = 0
		}
	}
	return v, wanted
}

func (j *Judge) classify(set []int32) (v verdict, wanted bool) {
	j.odd = j.odd[:0]
	v.elementary = true
	for i, column := range set {
		even := 0
		for _, c := range j.H.Columns[column] {
			degree := bits.OnesCount32(j.members[c])
			isLastMember := j.members[c]>>i == 1
			switch {
			case degree == 1 && j.Kind == Stopping:
				return v, false
			case degree%2 == 0:
				even++
			case isLastMember:
				j.odd = append(j.odd, c)
			}
			if degree > 2 {
				v.elementary = false
			}
		}
		if even < j.Kind.Need(len(j.H.Columns[column])) {
			return v, false
		}
	}

	v.class = Class{A: len(set), B: len(j.odd)}
	if j.Classes[0].B == AnyB {
		v.class.B = AnyB
	}
	_, isAsked := j.index[v.class]
	switch {
	case !isAsked, j.ElementaryOnly && !v.elementary, !j.isConnected(set):
		return v, false
	case j.Modulo != nil && j.Modulo.contains(set):
		return v, false
	}
	v.fully = j.isFullyAbsorbing()
	return v, true
}

// isConnected spreads from the first column over shared checks.
func (j *Judge) isConnected(set []int32) bool {
	reached, spread := uint32(1), uint32(0)
	for reached != spread {
		i := bits.TrailingZeros32(reached &^ spread)
		spread |= 1 << i
		for _, c := range j.H.Columns[set[i]] {
			reached |= j.members[c]
		}
	}
	return bits.OnesCount32(reached) == len(set)
}

// isFullyAbsorbing reports whether every column of the matrix, in the set or not, is on
// fewer odd checks than others. One that is on no odd check is, unless it has no check.
func (j *Judge) isFullyAbsorbing() bool {
	fully := !j.hasEmpty
	for _, c := range j.odd {
		for _, v := range j.H.Rows[c] {
			j.oddAt[v]++
			if 2*int(j.oddAt[v]) >= len(j.H.Columns[v]) {
				fully = false
			}
		}
	}
	for _, c := range j.odd {
		for _, v := range j.H.Rows[c] {
			j.oddAt[v] = 0
		}
	}
	return fully
}
