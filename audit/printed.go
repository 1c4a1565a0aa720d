package audit

import (
	"maps"
	"math/big"
	"slices"

	"github.com/ccm/ccm/audit/internal/formula"
	"github.com/ccm/ccm/audit/internal/ints"
	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/audit/internal/matrix"
	"github.com/ccm/ccm/audit/internal/vngraph"
	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/factor"
	"github.com/ccm/ccm/internal/permutation"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/poly"
)

// A printedCCM is a figure for r=5 with the square CCM that the paper gives for it.
// Check n of the figure has the row label i(n+1).
type printedCCM struct {
	judge.Figure
	triangles   [][2]int    // the two nodes that follow node 0 in the cycle of each row
	m           poly.Matrix // as printed
	determinant poly.Poly   // as printed
}

var (
	// checkSymbols are the row labels of the checks, in their order.
	checkSymbols = formula.Symbols{"i1", "i2", "i3", "i4", "i5", "i6", "i7", "i8"}
	// patternSymbols stand for five distinct row labels.
	patternSymbols = formula.Symbols{"x", "y", "z", "w", "t"}
)

func (c printedCCM) class() config.Class { return config.ClassOf(c.Graph(), c.R) }

// complete reports whether the printed rows are as good as those from a spanning tree.
func (c printedCCM) complete() bool {
	return formula.SameMinors(c.m, config.CCM(c.Graph(), ints.UpTo(len(c.Checks))))
}

func (c printedCCM) judgeCCM(w *judge.Worksheet) {
	w.Figure(c.Figure)
	same := true
	for n, pair := range c.triangles {
		i := vngraph.LinksAlong(c.Graph(), []int{0, pair[0], pair[1]})
		row := make([]poly.Poly, c.Nodes-1)
		for m, v := range pair {
			row[v-1] = poly.Var(i[m]).Sub(poly.Var(i[m+1]))
		}
		same = same && slices.EqualFunc(row, c.m[n], poly.Poly.Equal)
	}
	w.Upheld(same && c.complete(), judge.AllPrimes, "Each of the %d rows is the equation of its triangle, and the determinant is that of the CCM from a spanning tree, up to sign.", len(c.m))
}

func (c printedCCM) judgeDeterminant(w *judge.Worksheet) {
	w.Figure(c.Figure)
	det := c.m.Det()
	w.Notef("The determinant expands to %s.", det.Format(checkSymbols))
	w.Upheld(det.Equal(c.determinant), judge.AllPrimes, "The determinant of the printed matrix minus the printed formula is %s.", det.Sub(c.determinant).Format(checkSymbols))
}

// under returns the determinant for a pattern of labels such as "x y x y z w".
func (c printedCCM) under(pattern string) poly.Poly {
	var images []poly.Poly
	for _, row := range patternSymbols.Labels(pattern) {
		images = append(images, poly.Var(row))
	}
	return c.m.Det().Substitute(images)
}

// keepsApart reports whether every non-zero null vector gives neighbours distinct
// column groups. For each edge it looks for rows that, with the equation of equal
// groups, have a determinant that bit consistency keeps from 0.
func (c printedCCM) keepsApart(w *judge.Worksheet) bool {
	g := c.Graph()
	for _, edge := range c.Checks {
		equal := make([]poly.Poly, c.Nodes)
		equal[edge[0]], equal[edge[1]] = poly.Const(1), poly.Const(-1)
		found := false
		for minor := range append(slices.Clone(c.m), equal[1:]).Minors(len(c.m)) {
			f := minor.Det.Factor()
			if formula.EqualUpToSign(f.Rest, poly.Const(1)) && !slices.ContainsFunc(f.Differences, func(d [2]int) bool { return g.Checks[d[0]]&g.Checks[d[1]] == 0 }) {
				w.Notef("Adding the equation j%d = j%d gives the minor %s, which bit consistency keeps from 0.", edge[0]+1, edge[1]+1, f.Format(checkSymbols))
				found = true
				break
			}
		}
		if !found {
			return false
		}
	}
	return true
}

// eachLabeling visits every labeling of the checks with 5 rows, up to the figure's symmetry.
func (c printedCCM) eachLabeling(visit func(rows []int)) {
	for pattern := range config.Patterns(c.Graph(), c.R) {
		for assignment := range permutation.Partial(pattern.Rows(), c.R) {
			visit(ints.Pick(assignment, pattern))
		}
	}
}

// matchesMatrix compares a zero determinant with a search for the labeled subgraph.
func (c printedCCM) matchesMatrix(w *judge.Worksheet) bool {
	cases, agree := 0, 0
	for _, p := range ints.PrimesIn(5, 19) {
		t := matrix.Build(p, ints.UpTo(c.R), nil)
		c.eachLabeling(func(rows []int) {
			if cases++; (formula.ResidueAt(c.determinant, p, rows...) == 0) == (t.Find(c.Graph(), rows, matrix.AsSubgraph) != nil) {
				agree++
			}
		})
	}
	w.Notef("In the array codes for p from 5 to 19, the determinant and a search of the matrix agree on %d of %d labelings.", agree, cases)
	return agree == cases
}

// patternKey is the same for labelings that differ by a symmetry of the figure and by names of rows.
func (c printedCCM) patternKey(rows []int) string {
	var keys []string
	for _, symmetry := range config.CheckSymmetries(c.Graph()) {
		var seen, renamed []int
		for _, row := range ints.Pick(rows, symmetry) {
			if !slices.Contains(seen, row) {
				seen = append(seen, row)
			}
			renamed = append(renamed, slices.Index(seen, row))
		}
		keys = append(keys, prose.Labels(renamed))
	}
	return slices.Min(keys)
}

// listsAllPatterns reports whether the patterns are those that bit consistency allows, once each.
func (c printedCCM) listsAllPatterns(patterns []string) (count int, ok bool) {
	var ours, theirs []string
	for pattern := range config.Patterns(c.Graph(), c.R) {
		ours = append(ours, c.patternKey(pattern))
	}
	for _, pattern := range patterns {
		theirs = append(theirs, c.patternKey(patternSymbols.Labels(pattern)))
	}
	slices.Sort(ours)
	slices.Sort(theirs)
	return len(ours), slices.Equal(ours, theirs)
}

// vanishing gives the first n of x, y, z, w, t distinct labels of an RSF in every way.
// It returns the labels at which f is 0, and the primes that divide its other values.
func vanishing(w *judge.Worksheet, f poly.Poly, n int, rsf []int) (zeros [][]int, primes []int) {
	found := map[int]bool{}
	for assignment := range permutation.Partial(n, len(rsf)) {
		labels := ints.Pick(rsf, assignment)
		value := formula.ValueAt(f, labels...)
		if value.Sign() == 0 {
			zeros = append(zeros, labels)
			continue
		}
		for _, p := range judge.Must(factor.Primes(w.Context(), value.Abs(value))) {
			found[int(p.Int64())] = true
		}
	}
	return zeros, slices.Sorted(maps.Keys(found))
}

// everyPrime returns the checked claim about the figure's class in the codes of an RSF.
func (c printedCCM) everyPrime(w *judge.Worksheet, rsf []int) certs.Class {
	w.Figure(c.Figure)
	return w.Certify(0, rsf, nil, c.class()).Classes[0]
}

// judgeArrayCodes judges that every array code has the class, and Θ(p³) sets of it.
func (c printedCCM) judgeArrayCodes(w *judge.Worksheet) {
	class := c.everyPrime(w, ints.UpTo(c.R))
	var special []*big.Int
	for _, s := range class.Special {
		special = append(special, prose.Integer(s.Prime))
	}
	w.Upheld(class.Generic == "present" && len(class.Exceptions) == 0 && len(class.Formula) == 4, judge.AllPrimes,
		"The array code has %v sets at every prime p ≥ 5. Their number is %s, except at p = %s.", c.class(), prose.Formula(class.Formula), prose.And(special))
}

// judgeAvoided judges that an RSF avoids the class at all large primes.
func (c printedCCM) judgeAvoided(w *judge.Worksheet, rsf []int) {
	class := c.everyPrime(w, rsf)
	w.Upheld(class.Generic == "absent", judge.AllPrimes, "The RSF %s has %v sets only at p = %s.", prose.Labels(rsf), c.class(), prose.And(class.Exceptions))
}

// exceptionsAbove returns the exceptional primes of a class that exceed a bound.
func exceptionsAbove(class certs.Class, bound int64) (primes []int64) {
	for _, p := range prose.Integers(class.Exceptions) {
		if p.Int64() > bound {
			primes = append(primes, p.Int64())
		}
	}
	return primes
}
