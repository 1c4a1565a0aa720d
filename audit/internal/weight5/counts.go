package weight5

import (
	"bytes"
	"encoding/json"
	"maps"
	"math/big"
	"slices"

	"github.com/ccm/ccm/audit/internal/formula"
	"github.com/ccm/ccm/audit/internal/ints"
	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/audit/internal/matrix"
	"github.com/ccm/ccm/audit/internal/squareccm"
	"github.com/ccm/ccm/audit/internal/vngraph"
	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/graph"
	"github.com/ccm/ccm/internal/factor"
	"github.com/ccm/ccm/internal/permutation"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/poly"
)

var (
	// The (4,8) and (5,9) configurations. In the first, and in Figures 5 and 6, node
	// n is the paper's v(n+1) and check n is its i(n+1).
	sixClique = squareccm.Tetrahedron().Graph()
	sixWheel  = squareccm.Wheel().Graph()

	sixFig4 = judge.Figure{
		Name:   "Figure 4 (configuration 2)",
		R:      5,
		Nodes:  6,
		Checks: [][]int{{0, 1}, {1, 2}, {2, 3}, {0, 3}, {0, 2}, {1, 3}, {2, 4}, {3, 5}, {2, 5}, {3, 4}, {4, 5}},
		How:    "The caption names two (4,8) sets, on v1 to v4 and on v3 to v6. Their edges are all 11 of the configuration.",
	}
	sixFig5 = judge.Figure{
		Name:   "Figure 5 (configuration 3)",
		R:      5,
		Nodes:  6,
		Checks: [][]int{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}, {1, 5}, {1, 4}, {1, 3}, {2, 5}, {2, 4}, {2, 3}},
		How:    "The six cycles listed for equation (17) cover all 11 edges, and its entries give their labels.",
	}
	sixFig6 = judge.Figure{
		Name:   "Figure 6 (configuration 4)",
		R:      5,
		Nodes:  6,
		Checks: [][]int{{0, 1}, {1, 2}, {2, 3}, {0, 3}, {0, 2}, {1, 3}, {0, 5}, {0, 4}, {4, 5}, {3, 4}, {2, 5}},
		How:    "The six cycles listed for equation (20) cover all 11 edges, and its entries give their labels.",
	}
	sixFig7 = judge.Figure{
		Name:   "Figure 7 (configuration 5)",
		R:      5,
		Nodes:  6,
		Checks: [][]int{{0, 1}, {1, 2}, {2, 3}, {0, 3}, {0, 2}, {1, 3}, {0, 4}, {1, 4}, {2, 5}, {3, 5}, {4, 5}},
		How:    "Of the two elementary configurations with no fully satisfied node, the text says that this one contains a (4,8) set. Only one does.",
	}
	sixFig8 = judge.Figure{
		Name:   "Figure 8 (configuration 6)",
		R:      5,
		Nodes:  6,
		Checks: [][]int{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 2}, {2, 3}, {3, 4}, {1, 4}, {1, 5}, {2, 5}, {3, 5}},
		How:    "It is the elementary configuration with no fully satisfied node that is not Figure 7.",
	}
)

// Spectrum returns the certified number of sets of each of SmallestClasses.
func Spectrum(w *judge.Worksheet, p int, rsf, csf []int) (counts []int) {
	claim := w.Certify(p, rsf, csf, SmallestClasses...)
	for _, class := range claim.Classes {
		counts = append(counts, int(claim.CountAt(class, big.NewInt(int64(p))).Int64()))
	}
	return counts
}

// sixExceptions returns the primes at which an integer RSF has a set of SmallestClasses,
// and whether those are all.
func sixExceptions(w *judge.Worksheet, rsf []int) (primes []int, finite bool) {
	finite = true
	for _, class := range w.Certify(0, rsf, nil, SmallestClasses...).Classes {
		primes, finite = append(primes, judge.Ints(class.Exceptions)...), finite && class.Generic == "absent"
	}
	return ints.SortedSet(primes), finite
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

// A sixTrace is what the case records of a checked certificate say of one configuration.
type sixTrace struct {
	generic   bool  // it has sets over the rationals, and so at almost every prime
	rays      bool  // each such case has one dimension, and so a multiple of p²(p-1) sets
	primes    []int // where a case of that very prime has sets
	vanishing []int // the only primes that can differ from the rationals
}

// traceOf reads the records of a configuration in the certificate of SmallestClasses.
// A p of 0 stands for every prime. Unless the trace is generic, sets exist at
// exactly its primes.
func traceOf(w *judge.Worksheet, p int, rsf, csf []int, g graph.Graph) sixTrace {
	claim, text := w.CertifyWithText(p, rsf, csf, SmallestClasses...)
	trace, inside, met := sixTrace{rays: true}, false, false
	for _, class := range claim.Classes {
		if class.A == g.N {
			trace.vanishing = judge.Ints(class.Vanishing)
		}
	}
	for records := json.NewDecoder(bytes.NewReader(text)); records.More(); {
		var r certs.Record
		switch judge.Must(0, records.Decode(&r)); {
		case r.Configuration != nil:
			inside = r.Configuration.A == g.N && vngraph.Isomorphic(graph.FromLists(g.N, r.Configuration.Checks), g)
			met = met || inside
		case r.Case == nil || !inside:
		case r.Case.Points != nil:
			trace.generic, trace.rays = true, trace.rays && r.Case.Dimension == 1
		case r.Case.Witness != nil && p > 0:
			trace.primes = []int{p}
		case r.Case.Witness != nil:
			trace.primes = append(trace.primes, int(prose.Integer(r.Case.Prime).Int64()))
		}
	}
	judge.Expect(met, "the certificate lists the configuration %v", g)
	trace.primes = ints.SortedSet(trace.primes)
	return trace
}

func (t sixTrace) String() string {
	switch {
	case t.generic:
		return "sets at all but finitely many primes"
	case len(t.primes) == 0:
		return "no set"
	}
	return "sets exactly at p = " + prose.Join(t.primes, ", ")
}

// sixGaps returns the primes at which a generic configuration has no set.
func sixGaps(w *judge.Worksheet, rsf []int, g graph.Graph) []int {
	trace := traceOf(w, 0, rsf, nil, g)
	judge.Expect(trace.generic && trace.rays, "%v has p²(p-1) times a constant sets of %v", rsf, g)
	return slices.DeleteFunc(trace.vanishing, func(p int) bool {
		return slices.Contains(trace.primes, p) || matrix.Build(p, rsf, nil).Find(g, nil, matrix.AsInduced) != nil
	})
}

// sixCount counts the sets of a configuration on a matrix with all columns.
func sixCount(t matrix.Code, g graph.Graph) int {
	orbits := 0
	for range t.Occurrences(g, nil, matrix.AsInduced) {
		orbits++
	}
	return orbits * t.P() * t.P() * (t.P() - 1) / len(g.Automorphisms())
}

// sixLabelings returns every way to give the checks of g rows out of five that
// differ at each node.
func sixLabelings(g graph.Graph) (all [][]int) {
	var extend func(rows []int)
	extend = func(rows []int) {
		if len(rows) == len(g.Checks) {
			all = append(all, slices.Clone(rows))
			return
		}
		var taken [5]bool
		for i, row := range rows {
			taken[row] = taken[row] || g.Checks[i]&g.Checks[len(rows)] != 0
		}
		for row := range taken {
			if !taken[row] {
				extend(append(rows, row))
			}
		}
	}
	extend(nil)
	return all
}

// sixOrbit returns the images of a labeling under the automorphisms of g, sorted.
func sixOrbit(g graph.Graph, rows []int) (orbit [][]int) {
	for _, symmetry := range config.CheckSymmetries(g) {
		orbit = append(orbit, ints.Pick(rows, symmetry))
	}
	slices.SortFunc(orbit, slices.Compare)
	return slices.CompactFunc(orbit, slices.Equal)
}

// sixLeaders returns the least labeling of each orbit that some labelings meet.
func sixLeaders(g graph.Graph, labelings [][]int) (leaders [][]int) {
	for _, rows := range labelings {
		leaders = append(leaders, sixOrbit(g, rows)[0])
	}
	slices.SortFunc(leaders, slices.Compare)
	return slices.CompactFunc(leaders, slices.Equal)
}

// sixDeterminant returns the determinant of a square CCM, with variable i for check i.
func sixDeterminant(g graph.Graph) poly.Poly { return config.CCM(g, ints.UpTo(len(g.Checks))).Det() }

// sixValues returns f at each labeling, whose entry i is the position in the RSF of
// variable i. Degrees are at most 5 and labels below 32, so an int holds the value.
func sixValues(f poly.Poly, labelings [][]int, rsf []int) []int {
	values := make([]int, len(labelings))
	for coefficient, exponents := range f.Terms(len(labelings[0])) {
		for n, rows := range labelings {
			term := int(coefficient.Int64())
			for i, e := range exponents {
				for range e {
					term *= rsf[rows[i]]
				}
			}
			values[n] += term
		}
	}
	return values
}

// sixCommonZeros returns the primes that give a code and divide a[n] and b[n] for
// some n, and the first n at which both are the integer 0, or -1.
func sixCommonZeros(a, b, rsf []int) (primes []int, zero int) {
	zero = -1
	for n := range a {
		d := a[n]
		for e := b[n]; e != 0; {
			d, e = e, d%e
		}
		if d = max(d, -d); d == 0 && zero < 0 {
			zero = n
		}
		for q := 2; d > 1; q++ {
			for ; d%q == 0; d /= q {
				primes = append(primes, q)
			}
		}
	}
	return slices.DeleteFunc(ints.SortedSet(primes), func(p int) bool { return !ints.DistinctMod(p, rsf) }), zero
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
