package audit

import (
	"maps"
	"math/big"
	"slices"

	"github.com/ccm/ccm/audit/internal/formula"
	"github.com/ccm/ccm/audit/internal/ints"
	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/audit/internal/squareccm"
	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/internal/factor"
	"github.com/ccm/ccm/internal/permutation"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/poly"
)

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
func everyPrime(c squareccm.Configuration, w *judge.Worksheet, rsf []int) certs.Class {
	w.Figure(c.Figure)
	return w.Certify(0, rsf, nil, c.Class()).Classes[0]
}

// judgeArrayCodes judges that every array code has the class, and Θ(p³) sets of it.
func judgeArrayCodes(c squareccm.Configuration, w *judge.Worksheet) {
	class := everyPrime(c, w, ints.UpTo(c.R))
	var special []*big.Int
	for _, s := range class.Special {
		special = append(special, prose.Integer(s.Prime))
	}
	w.Upheld(class.Generic == "present" && len(class.Exceptions) == 0 && len(class.Formula) == 4, judge.AllPrimes,
		"The array code has %v sets at every prime p ≥ 5. Their number is %s, except at p = %s.", c.Class(), prose.Formula(class.Formula), prose.And(special))
}

// judgeAvoided judges that an RSF avoids the class at all large primes.
func judgeAvoided(c squareccm.Configuration, w *judge.Worksheet, rsf []int) {
	class := everyPrime(c, w, rsf)
	w.Upheld(class.Generic == "absent", judge.AllPrimes, "The RSF %s has %v sets only at p = %s.", prose.Labels(rsf), c.Class(), prose.And(class.Exceptions))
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
