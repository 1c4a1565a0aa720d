package weight4

import (
	"fmt"
	"slices"

	"github.com/ccm/ccm/audit/internal/class64"
	"github.com/ccm/ccm/audit/internal/formula"
	"github.com/ccm/ccm/audit/internal/ints"
	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/audit/internal/matrix"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/graph"
	"github.com/ccm/ccm/internal/prose"
)

const class64Section = "5.2 (6,4) sets"

// class64Checks covers which codes have each (6,4) configuration.
func class64Checks() []judge.Check {
	return slices.Concat([]judge.Check{
		{
			ID:        "sec-5.2-three",
			Section:   class64Section,
			Statement: "Three configurations of (6,4) sets are possible in SCB codes with r=4.",
			Run:       threeConfigurations,
		},
		{
			ID:        "sec-5.2-always",
			Section:   class64Section,
			Statement: "Every code with r=4 and all columns has (6,4) sets, whatever its RSF.",
			Run:       alwaysPresent,
		},
		{
			ID:        "sec-5.2-never",
			Section:   class64Section,
			Statement: "The third (6,4) configuration is in neither the array code nor the codes with selected rows.",
			Run:       thirdNeverPresent,
		},
		{
			ID:        "lemma-10",
			Section:   class64Section,
			Statement: "At every p, the array code and every code with four selected rows have (6,4) sets of the first configuration.",
			Run:       firstAlwaysPresent,
		},
	}, class64CCMChecks(), []judge.Check{
		{
			ID:        "sec-5.2-second-array",
			Section:   class64Section,
			Statement: "The r=4 array code has the second (6,4) configuration.",
			Run: func(w *judge.Worksheet) {
				s := spreadOf(w, class64.Second, ints.UpTo(4))
				w.Upheld(s.generic && len(s.exceptions) == 0, judge.Certified, "%v.", s)
			},
		},
		{
			ID:        "sec-5.2-second-avoided",
			Section:   class64Section,
			Statement: "RSF [0,1,3,4] avoids the second (6,4) configuration for p > 31.",
			Run:       avoidedAbove(class64.Second, class64.ChosenRSF, 31),
		},
		{
			ID:        "sec-5.2-third-array",
			Section:   class64Section,
			Statement: "The r=4 array code avoids the third (6,4) configuration for p > 13.",
			Run:       avoidedAbove(class64.Third, ints.UpTo(4), 13),
		},
		{
			ID:        "sec-5.2-third-avoided",
			Section:   class64Section,
			Statement: "RSF [0,1,3,4] avoids the third (6,4) configuration for p > 19.",
			Run:       avoidedAbove(class64.Third, class64.ChosenRSF, 19),
		},
	})
}

// primesWith returns those of some primes at which the matrix has a figure.
func primesWith(f judge.Figure, rsf, primes []int, how matrix.Occurrence) []int {
	return slices.DeleteFunc(slices.Clone(primes), func(p int) bool { return matrix.Build(p, rsf, nil).Find(f.Graph(), nil, how) == nil })
}

// avoidedAbove judges that an RSF has no set of a figure at any prime above a bound.
func avoidedAbove(f judge.Figure, rsf []int, bound int) func(*judge.Worksheet) {
	return func(w *judge.Worksheet) {
		const limit = 101
		s := spreadOf(w, f, rsf)
		judge.Expect(!s.generic, "RSF %v lacks %s at large primes", rsf, f.Name)
		late := slices.DeleteFunc(slices.Clone(s.exceptions), func(p int) bool { return p <= bound })
		inside := primesWith(f, rsf, ints.PrimesIn(bound+1, limit), matrix.AsSubgraph)
		w.Reading("as a (6,4) absorbing set", len(late) == 0, "%v.", s)
		w.Reading("as a subgraph", len(inside) == 0, "Primes from %d to %d at which the matrix has it: %s.", bound+1, limit, prose.Abridge(inside, 0))
		if len(late) == 0 {
			w.Holds(judge.Certified, "%v.", s)
			return
		}
		p, t := late[0], matrix.Build(late[0], rsf, nil)
		w.Fails(judge.Instance, fmt.Sprintf("At p=%d there are %d such sets.", p, class64.Count(w, p, rsf, f.Depicts)), fmt.Sprintf("%v.", s))
		columns := t.Find(f.Graph(), nil, matrix.AsInduced)
		w.Confirm(columns != nil && t.HasSet(columns, class64.Class), "At p=%d the columns %v are a (6,4) set with the graph of %s.", p, columns, f.Name)
	}
}

func threeConfigurations(w *judge.Worksheet) {
	const p = 13
	all := judge.Must(config.Enumerate(w.Context(), 4, class64.Class, false))
	elementary := slices.DeleteFunc(slices.Clone(all), func(g graph.Graph) bool { return !g.Elementary() })
	for _, f := range []judge.Figure{class64.First, class64.Second, class64.Third} {
		judge.Expect(slices.ContainsFunc(elementary, f.Depicts), "%s is an elementary (6,4) configuration", f.Name)
		w.Figure(f)
	}
	var other graph.Graph
	sets := class64.Count(w, p, ints.UpTo(4), func(g graph.Graph) bool {
		if !g.Elementary() {
			other = g
		}
		return !g.Elementary()
	})
	w.Reading("among all absorbing sets", sets == 0, "The array code at p=%d has %d sets with a check of degree over two.", p, sets)
	w.Reading("among elementary sets", len(elementary) == 3, "Of the %d configurations of the class, %d are elementary.", len(all), len(elementary))
	if sets == 0 {
		w.Holds(judge.Instance, "The array code at p=%d has only elementary (6,4) sets.", p)
		return
	}
	w.Fails(judge.Instance, fmt.Sprintf("The array code at p=%d has %d sets of a further configuration, with the checks %v.", p, sets, other),
		fmt.Sprintf("There are %d elementary configurations. Sets with a check of degree over two occur as well.", len(elementary)))
	t := matrix.Build(p, ints.UpTo(4), nil)
	columns := t.Find(other, nil, matrix.AsInduced)
	w.Confirm(columns != nil && t.HasSet(columns, class64.Class) && !t.Classify(columns).Elementary,
		"At p=%d the columns %v are a (6,4) set that is not elementary.", p, columns)
}

func alwaysPresent(w *judge.Worksheet) {
	harmonic := []int{0, 2, 3, 6}
	absent, last := judge.AbsentAbove(w.Certify(0, harmonic, nil, class64.Class).Classes)
	own := w.Certify(0, class64.ChosenRSF, nil, class64.Class).Classes[0]
	if !absent && len(own.Exceptions) == 0 {
		w.Holds(judge.Range, "RSFs %s and %s have (6,4) sets.", prose.Labels(harmonic), prose.Labels(class64.ChosenRSF))
		return
	}
	judge.Expect(absent && len(own.Exceptions) > 0, "both RSFs escape")
	p := judge.Int(own.Exceptions[0])
	smaller := w.Certify(0, harmonic, nil, class44).Classes[0]
	w.Fails(judge.Instance, fmt.Sprintf("RSF %s has no (6,4) set at p=%d, and RSF %s has none at any prime above %d.", prose.Labels(class64.ChosenRSF), p, prose.Labels(harmonic), last),
		fmt.Sprintf("Every RSF has (6,4) sets, save for the special ones of Lemma 10. These gain nothing: at large primes %s has %s sets of class (4,4).",
			prose.Labels(harmonic), prose.Formula(smaller.Formula)))
	first, second := matrix.Build(p, class64.ChosenRSF, nil).Search(w.Context(), class64.Class), matrix.Build(p, harmonic, nil).Search(w.Context(), class64.Class)
	w.Confirm(first.Count.Sign() == 0 && second.Count.Sign() == 0, "A search of the two matrices at p=%d finds %v and %v sets of class (6,4).", p, first.Count, second.Count)
}

func thirdNeverPresent(w *judge.Worksheet) {
	const p = 47
	simulated := []int{0, 1, 2, 4}
	s, array := spreadOf(w, class64.Third, simulated), spreadOf(w, class64.Third, ints.UpTo(4))
	w.Reading("for every choice of rows, at large primes", !s.generic && !array.generic, "%v.", s)
	w.Reading("for well-chosen rows, at large primes, as the section later has it", !array.generic, "%v.", array)
	if !s.generic && !array.generic {
		w.Holds(judge.Range, "%v. %v.", s, array)
		return
	}
	w.Fails(judge.Instance, fmt.Sprintf("%v. The paper simulates that RSF.", s), "The array code lacks it at large primes. Other RSFs may have it at all large primes.")
	t := matrix.Build(p, simulated, nil)
	columns := t.Find(class64.Third.Graph(), nil, matrix.AsInduced)
	w.Confirm(columns != nil && t.HasSet(columns, class64.Class), "At p=%d the columns %v are a (6,4) set with the graph of %s.", p, columns, class64.Third.Name)
}

func firstAlwaysPresent(w *judge.Worksheet) {
	const limit = 43
	s, g := spreadOf(w, class64.First, ints.UpTo(4)), class64.First.Graph()
	// The labels are harmonic where one of the first three forms vanishes, and
	// equianharmonic where the last does.
	special := class64.Symbols.Polys("(x-z)*(y-w)+(x-w)*(y-z), (x-y)*(z-w)+(x-w)*(z-y), (x-y)*(w-z)+(x-z)*(w-y)," +
		"(x-y)*(x-y)*(z-w)*(z-w)+(x-z)*(x-z)*(y-w)*(y-w)+(x-w)*(x-w)*(y-z)*(y-z)")
	codes, lacking, noSubgraph := 0, 0, 0
	for _, p := range ints.PrimesIn(5, limit) {
		for _, rsf := range projectiveRSFs(p) {
			t, escapes := matrix.Build(p, rsf, nil), false
			for _, form := range special {
				escapes = escapes || formula.ResidueAt(form, p, rsf...) == 0
			}
			judge.Expect(escapes == (t.Find(g, nil, matrix.AsInduced) == nil), "%v lacks %s exactly if its labels are special", t, class64.First.Name)
			if codes++; escapes {
				lacking++
			}
			if t.Find(g, nil, matrix.AsSubgraph) == nil {
				noSubgraph++
			}
		}
	}
	tried := fmt.Sprintf("%d codes, which include every RSF up to projective maps at the primes from 5 to %d", codes, limit)
	w.Reading("as a (6,4) absorbing set", lacking == 0, "%v. It is missing from %d of %s.", s, lacking, tried)
	w.Reading("as a subgraph, whose nodes may share more checks", noSubgraph == 0, "It is missing from %d of %s.", noSubgraph, tried)
	if s.generic && len(s.exceptions) == 0 && lacking == 0 {
		w.Holds(judge.Range, "It is in all of %s.", tried)
		return
	}
	w.Fails(judge.Instance, fmt.Sprintf("The array code has no such set at p = %s: the null vector of the CCM makes two nodes share one more check.", prose.Or(s.exceptions)),
		fmt.Sprintf("%v. Any RSF has them unless a cross-ratio t of its labels has t = -1 or t^2 - t + 1 = 0 mod p (tested on %s).", s, tried))
	w.Confirm(len(s.exceptions) > 0 && len(primesWith(class64.First, ints.UpTo(4), s.exceptions, matrix.AsInduced)) == 0,
		"A search of the array code's matrix at p = %s finds no six columns with that graph.", prose.And(s.exceptions))
}
