package cli

import (
	"context"
	"fmt"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/internal/prose"
)

type integerRowsJSON struct {
	R           int              `json:"r"`
	MaxLabel    int              `json:"max_label"`
	Classes     []config.Class   `json:"classes"`
	Connected   bool             `json:"connected"` // always true: what is counted
	Ranking     []integerRSFJSON `json:"ranking"`
	Sentence    string           `json:"sentence,omitempty"` // on the first of the ranking
	Unavoidable []identityJSON   `json:"unavoidable"`
	Notes       []string         `json:"notes"`
}

type integerRSFJSON struct {
	RSF        []int `json:"rsf"`
	Largest    int   `json:"largest_exception"` // 0 for none
	Exceptions []int `json:"exceptions"`
}

func (s *session) designIntegerRows(ctx context.Context, q *rowsRequest) error {
	bar := s.progress("searching integer RSFs")
	best, err := design.IntegerRows(ctx, *q.r.n, q.classes, *q.maxLabel.n, max(*q.top.n, 1), design.Options{Threads: s.threads, Progress: bar.update})
	if bar.stop(); err != nil {
		return err
	}
	undecided := s.findUnavoidable(ctx, q)
	out := integerRowsJSON{R: *q.r.n, MaxLabel: *q.maxLabel.n, Classes: q.classes, Connected: true,
		Ranking: []integerRSFJSON{}, Unavoidable: list(unavoidableJSON(q.unavoidable)), Notes: list(undecided)}
	for _, x := range best {
		out.Ranking = append(out.Ranking, integerRSFJSON{x.RSF, x.Largest(), list(x.Exceptions)})
	}
	if len(best) > 0 {
		primes, err := s.solveEveryPrime(ctx, best[0].RSF, q.classes, q.files.certificate)
		if err != nil {
			return err
		}
		out.Sentence, out.Notes = primes.Sentence, append(out.Notes, primes.Notes...)
		if q.files.given() {
			out.Notes = append(out.Notes, fmt.Sprintf("The certificate of %s, for every prime, is in %s.", prose.Labels(best[0].RSF), q.files.certificate))
		}
	} else if q.files.given() {
		out.Notes = append(out.Notes, noFileNote)
	}
	return s.verdict(len(best) > 0, out, func() {
		s.printIntegerRows(out, *q.all)
		s.printRowsUnavoidable(q)
		s.printCountNotes(out.Notes)
	})
}

func (s *session) printIntegerRows(out integerRowsJSON, all bool) {
	sets := setsOf(out.Classes, prose.Or)
	if len(out.Ranking) == 0 {
		s.linef("NONE UP TO %d: every RSF of %d labels from 0 to %[1]d has connected %[3]s at some prime of %d or more.", out.MaxLabel, out.R, sets, code.MaxPrime)
		s.linef("Larger labels were not searched, and an RSF may still be free at a given prime.")
		return
	}
	first, where := out.Ranking[0], "any prime"
	if first.Largest > 0 {
		where += fmt.Sprintf(" above %d", first.Largest)
	}
	s.linef("FREE: RSF %s has no connected %s at %s that keeps its labels distinct.", prose.Labels(first.RSF), sets, where)
	s.linef("No RSF with labels from 0 to %d has a smaller largest exceptional prime.\n", out.MaxLabel)
	limit := shortList
	if all {
		limit = 0
	}
	rows := [][]string{row("RSF", "exceptional primes")}
	for _, x := range out.Ranking {
		rows = append(rows, row(prose.Labels(x.RSF), prose.Abridge(x.Exceptions, limit)))
	}
	s.resultTable(rows)
}
