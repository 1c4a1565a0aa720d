package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/internal/parallel"
	"github.com/ccm/ccm/internal/prose"
)

const (
	// maxLeaders bounds the affine leaders in one result, which is held in memory.
	maxLeaders = 1 << 23
	// shortFree and shortLeaders are how many a person is shown unasked.
	shortFree    = 10
	shortLeaders = 100

	noFileNote = "No code is chosen, so no file is written."
)

// rowsJSON has no prime, and no classes of RSFs, if a search for one found none.
type rowsJSON struct {
	P               int              `json:"p,omitempty"`
	MaxPrime        int              `json:"max_prime,omitempty"`
	R               int              `json:"r"`
	Classes         []config.Class   `json:"classes"`
	Connected       bool             `json:"connected"` // always true: what is counted
	Affine          int              `json:"affine_classes"`
	Projective      int              `json:"projective_classes"`
	Free            []freeRowsJSON   `json:"free"`
	LeadersComplete bool             `json:"leaders_complete"`
	Ranking         []rankedRowsJSON `json:"ranking"`
	Chosen          []int            `json:"chosen,omitempty"`
	Unavoidable     []identityJSON   `json:"unavoidable"`
	Notes           []string         `json:"notes"`
}

type freeRowsJSON struct {
	RSF     []int           `json:"rsf"`
	Leaders json.RawMessage `json:"affine_leaders"` // as text, they take a third of the memory
}

type rankedRowsJSON struct {
	RSF    []int    `json:"rsf"`
	Counts []string `json:"counts"` // for each of the classes
}

func rowsOf(q *rowsRequest, c *design.Classification) rowsJSON {
	out := rowsJSON{MaxPrime: *q.maxPrime.n, R: *q.r.n, Classes: q.classes, Connected: true, LeadersComplete: true,
		Free: []freeRowsJSON{}, Ranking: []rankedRowsJSON{}, Unavoidable: list(unavoidableJSON(q.unavoidable)), Notes: []string{}}
	if c == nil {
		return out
	}
	out.P, out.Affine, out.Projective = c.P, c.AffineClasses, c.ProjectiveClasses
	for _, class := range c.Free {
		out.Free = append(out.Free, freeRowsJSON{class.RSF, json.RawMessage("[]")})
	}
	for _, class := range c.Ranking {
		out.Ranking = append(out.Ranking, rankedRowsJSON{class.RSF, prose.Strings(class.Counts)})
	}
	var empty []config.Class
	if len(c.Free) > 0 {
		out.Chosen, empty = c.Free[0].RSF, q.classes
	} else {
		out.Chosen = c.Ranking[0].RSF
		for i, sets := range c.Ranking[0].Counts {
			if sets.Sign() == 0 {
				empty = append(empty, c.Classes[i])
			}
		}
	}
	out.Notes = list(prose.Remarks(c.R, empty, func(c config.Class) bool { return slices.Contains(empty, c) }))
	return out
}

// listedFree returns the number of free classes whose leaders fit in a result.
func listedFree(c *design.Classification) int {
	return min(len(c.Free), maxLeaders/(c.P+1-c.R))
}

func unlistedNote(listed int) string {
	return fmt.Sprintf("The affine leaders are too many: only those of the first %d free classes are listed.", listed)
}

func (out *rowsJSON) listLeaders(ctx context.Context, c *design.Classification, threads int) error {
	listed := listedFree(c)
	if out.LeadersComplete = listed == len(c.Free); !out.LeadersComplete {
		out.Notes = append(out.Notes, unlistedNote(listed))
	}
	return parallel.Each(ctx, threads, listed, func(context.Context) func(int) error {
		var text []byte
		return func(i int) error {
			text = append(text[:0], '[')
			for _, leader := range c.Free[i].AffineLeaders() {
				text = append(text, '[')
				for _, label := range leader {
					text = append(strconv.AppendInt(text, int64(label), 10), ',')
				}
				text = append(text[:len(text)-1], ']', ',')
			}
			text[len(text)-1] = ']'
			out.Free[i].Leaders = slices.Clone(text)
			return nil
		}
	})
}

func (s *session) printNoPrime(q *rowsRequest, out rowsJSON) {
	s.linef("NONE UP TO %d: at each prime up to %[1]d, every RSF of %d labels has connected %s.", out.MaxPrime, out.R, setsOf(q.classes, prose.Or))
	s.linef("Larger primes were not searched: --max-prime goes further, and -p ranks the RSFs at one prime.")
	s.printRowsUnavoidable(q)
	s.printCountNotes(out.Notes)
}

func (s *session) printRows(q *rowsRequest, c *design.Classification, out rowsJSON) {
	sets := setsOf(c.Classes, prose.Or)
	switch {
	case len(c.Free) == 0:
		s.linef("NONE FREE: at p=%d, every RSF of %d labels has connected %s.", c.P, c.R, sets)
	case q.p.given:
		s.linef("FREE: at p=%d, RSF %s has no connected %s.", c.P, prose.Labels(out.Chosen), sets)
	default:
		s.linef("FREE: p=%d is the smallest prime at which an RSF of %d labels, such as %s, has no connected %s.", c.P, c.R, prose.Labels(out.Chosen), sets)
	}
	s.linef("")
	s.table(2, [][]string{row("affine classes", c.AffineClasses), row("projective classes", c.ProjectiveClasses), row("free projective classes", len(c.Free))})
	if len(c.Free) > 0 {
		s.printFreeRows(c, *q.all)
	}
	if len(c.Ranking) > 0 {
		s.printRanking(c)
	}
	s.printRowsUnavoidable(q)
	s.printCountNotes(out.Notes)
}

func (s *session) printFreeRows(c *design.Classification, all bool) {
	shown, listed, limit := c.Free[:min(len(c.Free), shortFree)], 1, shortLeaders
	if all {
		shown, listed, limit = c.Free, listedFree(c), 0
	}
	s.linef("\nFree projective classes, each one code, by their least RSF:")
	rows := [][]string{row("p", "free RSF", "affine classes")}
	for _, class := range shown {
		if s.latex {
			rows = append(rows, row(c.P, prose.Labels(class.RSF), len(class.AffineLeaders())))
		} else {
			s.linef("  %s", prose.Labels(class.RSF))
		}
	}
	if s.latex {
		s.latexTable(rows)
	}
	if len(shown) < len(c.Free) {
		s.linef("  and %d more, which --all lists", len(c.Free)-len(shown))
	}
	for _, class := range c.Free[:listed] {
		var leaders []string
		for _, leader := range class.AffineLeaders() {
			leaders = append(leaders, prose.Labels(leader))
		}
		s.linef("\n%s has %s:", prose.Labels(class.RSF), prose.Plural(len(leaders), "affine leader"))
		s.linef("  %s", prose.Wrap(prose.Abridge(leaders, limit), pageWidth-2, "  "))
	}
	if all && listed < len(c.Free) {
		s.notes(unlistedNote(listed))
	}
}

// printRanking leaves out the classes that none of the ranked RSFs has.
func (s *session) printRanking(c *design.Classification) {
	rows := [][]string{row("rank", "RSF")}
	rank := 0
	for i, class := range c.Ranking {
		if i == 0 || !slices.Equal(prose.Strings(class.Counts), prose.Strings(c.Ranking[i-1].Counts)) {
			rank = i + 1
		}
		rows = append(rows, row(rank, prose.Labels(class.RSF)))
	}
	var empty []config.Class
	for k, class := range c.Classes {
		if !slices.ContainsFunc(c.Ranking, func(r design.RankedRows) bool { return r.Counts[k].Sign() != 0 }) {
			empty = append(empty, class)
			continue
		}
		rows[0] = append(rows[0], class.String())
		for i, ranked := range c.Ranking {
			rows[i+1] = append(rows[i+1], ranked.Counts[k].String())
		}
	}
	s.linef("\nThe projective classes with the fewest sets, smallest class first:")
	s.resultTable(rows)
	if len(empty) > 0 {
		s.wrapf("None of these has %s sets.", prose.Or(empty))
	}
}
