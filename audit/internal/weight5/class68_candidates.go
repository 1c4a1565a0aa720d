package weight5

import (
	"fmt"
	"slices"

	"github.com/ccm/ccm/audit/internal/ints"
	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/audit/internal/matrix"
	"github.com/ccm/ccm/audit/internal/vngraph"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/graph"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/verify"
)

const sixSection = "4.3 (6,8) sets"

// sixCandidateChecks covers the list of (6,8) configurations, and the one of Figure 4.
func sixCandidateChecks() []judge.Check {
	return []judge.Check{
		{
			ID:        "sec-4.3-next",
			Section:   sixSection,
			Statement: "After (4,8) and (5,9), the next smallest absorbing sets for r=5 are the (6,8) sets.",
			Run:       sixNext,
		},
		{
			ID:        "sec-4.3-summary",
			Section:   sixSection,
			Statement: "For large p, configurations 3, 4 and 6 occur neither in the array code nor in a code free of (4,8) and (5,9) sets. Configurations 2 and 5 contain a (4,8) set, and the array code has Θ(p³) of each.",
			Run:       sixOutline,
		},
		{
			ID:        "lemma-2",
			Section:   sixSection,
			Statement: "A (6,8) set with a check of degree over 2 contains a (4,8) set.",
			Run:       sixLemma2,
		},
		{
			ID:        "sec-4.3-candidates",
			Section:   sixSection,
			Statement: "There are five elementary (6,8) configurations: one with two fully satisfied nodes, two with one, and two with none.",
			Run:       sixCandidates,
		},
		{
			ID:        "figure-4",
			Section:   sixSection,
			Statement: "By its caption, configuration 2 has two nodes with 5 satisfied checks and four nodes with exactly 2.",
			Run:       sixCaption,
		},
		{
			ID:        "corollary-10",
			Section:   sixSection,
			Statement: "A code with no (4,8) set has no (6,8) set of configuration 2.",
			Run:       sixInherits(sixFig4),
		},
		{
			ID:        "corollary-11",
			Section:   sixSection,
			Statement: "A set of configuration 2 exists if and only if some bit-consistent labeling makes the determinants of both its (4,8) parts zero mod p.",
			Run:       sixCorollary11,
		},
		{
			ID:        "corollary-12",
			Section:   sixSection,
			Statement: "For p>17 the array code has exactly p²(p-1) sets of configuration 2.",
			Run:       sixCorollary12,
		},
		{
			ID:        "corollary-12-labelings",
			Section:   sixSection,
			Statement: "Up to isomorphism, configuration 2 has two labelings in the array code: i1=i3=i15=2, i4=i9=1, i2=i10=3, and (i5,i6) = (i14,i13) is (4,0) or (0,4).",
			Run:       sixTwoLabelings,
		},
		{
			ID:        "corollary-12-proof",
			Section:   sixSection,
			Statement: "Each of the two labelings of configuration 2 in the array code gives p²(1-p)/2 sets.",
			Run:       sixHalfCount,
		},
	}
}

func sixNext(w *judge.Worksheet) {
	var smaller []verify.Class
	for b := 0; b < 8; b += 2 {
		smaller = append(smaller, verify.Class{A: 6, B: b})
	}
	next, last := w.Certify(0, ints.UpTo(5), nil, SmallestClasses...).Classes[2].Generic == "present", 0
	for _, class := range w.Certify(0, ints.UpTo(5), nil, smaller...).Classes {
		next, last = next && class.Generic == "absent", max(last, ints.Largest(judge.Ints(class.Exceptions)))
	}
	evidence := fmt.Sprintf("The array code has (6,8) sets, and no (6,b) set with b<8 beyond p=%d.", last)
	w.Reading("next in size in the array code, for large p", next, "%s", evidence)
	all, own := sixConfigurations(w, sixClass), 0
	for _, g := range all {
		if !g.Contains(sixClique) && !g.Contains(sixWheel) {
			own++
		}
	}
	w.Reading("still there once (4,8) and (5,9) sets are gone", own > 0,
		"%d of the %d configurations contain the (4,8) or the (5,9) graph, and so go with those sets.", len(all)-own, len(all))
	w.Upheld(next, judge.AllPrimes, "%s", evidence)
}

func sixOutline(w *judge.Worksheet) {
	ok, last := true, 0
	for _, f := range []judge.Figure{sixFig4, sixFig5, sixFig6, sixFig7, sixFig8} {
		w.Figure(f)
		g := f.Graph()
		trace := traceOf(w, 0, ints.UpTo(5), nil, g)
		w.Notef("%s contains the (4,8) graph: %s; the (5,9) graph: %s. The array code has %v.",
			f.Name, prose.YesNo(g.Contains(sixClique)), prose.YesNo(g.Contains(sixWheel)), trace)
		if f.Name == sixFig4.Name || f.Name == sixFig7.Name {
			ok = ok && g.Contains(sixClique) && trace.generic && trace.rays
		} else {
			ok, last = ok && (g.Contains(sixClique) || g.Contains(sixWheel)) && !trace.generic, max(last, ints.Largest(trace.primes))
		}
	}
	w.Upheld(ok, judge.AllPrimes, "Configurations 3, 4 and 6 leave the array code after p=%d, and each contains the (4,8) or the (5,9) graph. Configurations 2 and 5 each have a multiple of p²(p-1) sets.", last)
}

func sixLemma2(w *judge.Worksheet) {
	all, containing := 0, 0
	for _, g := range sixConfigurations(w, sixClass) {
		if g.Elementary() {
			continue
		}
		all++
		if g.Contains(sixClique) {
			containing++
		}
		large := slices.DeleteFunc(slices.Clone(g.Checks), func(s graph.Set) bool { return s.Len() == 2 })
		w.Notef("%v contains the (4,8) graph: %s.", g, prose.YesNo(g.Contains(sixClique)))
		if len(large) == 1 && large[0].Len() == 3 {
			w.Notef("The proof passes over that one: it takes a check of degree 3 to force a second.")
		}
		w.Figure(judge.Figure{
			Name:   fmt.Sprintf("Configuration 1, case %d", all),
			R:      5,
			Nodes:  6,
			Checks: g.Lists(),
			How:    "The paper draws none: these are all the (6,8) configurations with a check of degree over 2.",
		})
	}
	w.Upheld(all > 0 && containing == all, judge.AllPrimes, "Of the %d configurations with such a check, %d contain the (4,8) graph.", all, containing)
}

func sixCandidates(w *judge.Worksheet) {
	figures, ok := []judge.Figure{sixFig4, sixFig5, sixFig6, sixFig7, sixFig8}, true
	full := make([]int, len(figures))
	elementary := judge.Must(config.Enumerate(w.Context(), 5, sixClass, true))
	for i, f := range figures {
		w.Figure(f)
		for v := range f.Nodes {
			full[i] += f.Graph().Degree(v) / 5
		}
	}
	for _, g := range elementary {
		ok = ok && slices.ContainsFunc(figures, func(f judge.Figure) bool { return vngraph.Isomorphic(f.Graph(), g) })
	}
	w.Upheld(ok && len(elementary) == len(figures) && slices.Equal(full, []int{2, 1, 1, 0, 0}), judge.AllPrimes,
		"Enumeration finds %d, which are Figures 4 to 8, with %s fully satisfied nodes.", len(elementary), prose.And(full))
}

// sixInherits checks that a configuration goes with the (4,8) sets.
func sixInherits(f judge.Figure) func(*judge.Worksheet) {
	return func(w *judge.Worksheet) {
		w.Figure(f)
		cliques := sixConfigurations(w, SmallestClasses[0])
		w.Upheld(len(cliques) == 1 && f.Graph().Contains(cliques[0]), judge.AllPrimes,
			"It contains the graph %v. No two of those four nodes can share a further check, so they are a (4,8) set.", cliques[0])
	}
}

func sixDegrees(g graph.Graph) (degrees []int) {
	for v := range g.N {
		degrees = append(degrees, g.Degree(v))
	}
	return slices.Sorted(slices.Values(degrees))
}

func sixCaption(w *judge.Worksheet) {
	w.Figure(sixFig4)
	degrees := sixDegrees(sixFig4.Graph())
	if slices.Equal(degrees, []int{2, 2, 2, 2, 5, 5}) {
		w.Holds(judge.AllPrimes, "Its nodes have %s satisfied checks.", prose.And(degrees))
		return
	}
	w.Misprint(judge.AllPrimes, fmt.Sprintf("Its nodes have %s satisfied checks. A node with 2 of 5 cannot be in an absorbing set.", prose.And(degrees)),
		"The four other nodes have exactly two unsatisfied checks, as the text says.")
	t := matrix.Build(19, ints.UpTo(5), nil)
	columns := t.Find(sixFig4.Graph(), nil, matrix.AsInduced)
	seen := sixDegrees(t.Induced(columns))
	w.Confirm(slices.Equal(seen, degrees), "For %v, columns %v are such a set, with %s satisfied checks.", t, columns, prose.And(seen))
}

// sixHalves returns the determinants of the two (4,8) parts of Figure 4 at each labeling.
func sixHalves(labelings [][]int, rsf []int) (first, second []int) {
	other := config.Labeling{10, 6, 2, 7, 8, 9} // the checks of v6, v5, v3, v4 in the order of sixClique
	return sixValues(sixDeterminant(sixClique), labelings, rsf), sixValues(config.CCM(sixClique, other).Det(), labelings, rsf)
}

func sixCorollary11(w *judge.Worksheet) {
	w.Figure(sixFig4)
	g := sixFig4.Graph()
	labelings := sixLabelings(g)
	var wrong, wrongAsSubgraph []matrix.Code
	codes := 0
	for _, rsf := range sixSamples {
		first, second := sixHalves(labelings, rsf)
		primes, zero := sixCommonZeros(first, second, rsf)
		trace := traceOf(w, 0, rsf, nil, g)
		var gaps []int
		if trace.generic {
			gaps = sixGaps(w, rsf, g)
		}
		for _, p := range ints.PrimesIn(5, 47) {
			if !ints.DistinctMod(p, rsf) {
				continue
			}
			codes++
			t, condition := matrix.Build(p, rsf, nil), zero >= 0 || slices.Contains(primes, p)
			exists := slices.Contains(trace.primes, p) || trace.generic && !slices.Contains(gaps, p)
			if condition != exists {
				judge.Expect(condition, "the condition is necessary for %v", t)
				wrong = append(wrong, t)
				w.Notef("%v meets the condition and has no set of configuration 2.", t)
			}
			if condition != (t.Find(g, nil, matrix.AsSubgraph) != nil) {
				wrongAsSubgraph = append(wrongAsSubgraph, t)
			}
		}
	}
	tested := fmt.Sprintf("%d codes (the RSFs %s at primes up to 47)", codes, sixList(sixSamples))
	w.Reading("as a (6,8) absorbing set", wrong == nil, "The condition is wrong for %d of %s.", len(wrong), tested)
	w.Reading("as a subgraph", wrongAsSubgraph == nil, "The condition is wrong for %d of those codes.", len(wrongAsSubgraph))
	if wrong == nil {
		w.Holds(judge.Range, "The condition is right for %s.", tested)
		return
	}
	t := slices.MaxFunc(wrong, func(a, b matrix.Code) int { return a.P() - b.P() })
	w.Fails(judge.Instance, fmt.Sprintf("For %v a labeling makes both determinants zero, yet the code has no set of configuration 2: the six nodes always share further checks. Among %s, the condition is right above p=%d.", t, tested, t.P()),
		"The condition is necessary, and gives the configuration as a subgraph. It gives a (6,8) set only if neither v1 nor v2 then shares a check with v5 or v6.")
	columns := t.Find(g, nil, matrix.AsSubgraph)
	judge.Expect(columns != nil, "%v has the subgraph", t)
	shape := t.Classify(columns)
	w.Confirm(t.Find(g, nil, matrix.AsInduced) == nil, "A search of that matrix finds the subgraph, as on columns %v, a (%d,%d) set, but never without further checks.", columns, shape.A, shape.B)
}

func sixCorollary12(w *judge.Worksheet) {
	w.Figure(sixFig4)
	g := sixFig4.Graph()
	trace := traceOf(w, 0, ints.UpTo(5), nil, g)
	// Any prime off the list has the constant of all the others.
	ordinary := ints.PrimesIn(ints.Largest(trace.vanishing)+1, 2*ints.Largest(trace.vanishing))[0]
	var differing []int
	for _, p := range append(trace.vanishing, ordinary) {
		count := sixCount(matrix.Build(p, ints.UpTo(5), nil), g)
		w.Notef("p=%d: %d sets on the matrix, and p²(p-1) = %d.", p, count, p*p*(p-1))
		if count != p*p*(p-1) {
			differing = append(differing, p)
		}
	}
	w.Upheld(trace.generic && trace.rays && ints.Largest(differing) <= 17, judge.AllPrimes,
		"The certificate gives one multiple of p²(p-1) at all primes but %d. Counting at those and at p=%d shows p²(p-1) sets except at p = %s.",
		len(trace.vanishing), ordinary, prose.Join(differing, ", "))
}

// sixFig4Rows are the paper's two labelings, in the order of the checks of sixFig4.
var sixFig4Rows = [][]int{{2, 3, 2, 1, 4, 0, 1, 3, 0, 4, 2}, {2, 3, 2, 1, 0, 4, 1, 3, 4, 0, 2}}

func sixTwoLabelings(w *judge.Worksheet) {
	w.Figure(sixFig4)
	g := sixFig4.Graph()
	labelings := sixLabelings(g)
	first, second := sixHalves(labelings, ints.UpTo(5))
	var zeros [][]int
	for n, rows := range labelings {
		if first[n] == 0 && second[n] == 0 {
			zeros = append(zeros, rows)
		}
	}
	leaders := sixLeaders(g, zeros)
	w.Notef("Bit consistency places i9 and i13 at v3, and i10 and i14 at v4.")
	w.Upheld(len(leaders) == 2 && slices.EqualFunc(leaders, sixLeaders(g, sixFig4Rows), slices.Equal), judge.AllPrimes,
		"Of %d labelings, %d make both determinants the integer 0. They form %d orbits, which hold the paper's two.", len(labelings), len(zeros), len(leaders))
}

func sixHalfCount(w *judge.Worksheet) {
	const p = 19
	g, t := sixFig4.Graph(), matrix.Build(p, ints.UpTo(5), nil)
	var counts []int
	for _, rows := range sixFig4Rows {
		stabiliser := len(g.Automorphisms()) / len(sixOrbit(g, rows))
		counts = append(counts, p*p*(p-1)/stabiliser)
	}
	printed := p * p * (1 - p) / 2
	if counts[0] == printed && counts[1] == printed {
		w.Holds(judge.Instance, "At p=%d each gives %d sets.", p, printed)
		return
	}
	w.Misprint(judge.Instance, fmt.Sprintf("At p=%d that is %d, and the labelings give %s sets.", p, printed, prose.And(counts)), "Each gives p²(p-1)/2 sets.")
	total := sixCount(t, g)
	w.Confirm(total == counts[0]+counts[1], "A search of the matrix for %v finds %d sets in all.", t, total)
}
