package audit

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/ccm/ccm/audit/internal/judge"
)

// The verdicts themselves are held to docs/audit.md by the tests of the manual.

func TestIDsAreDistinctAndNameThemselves(t *testing.T) {
	all := checks()
	for i, c := range all {
		if slices.ContainsFunc(all[:i], func(d judge.Check) bool { return d.ID == c.ID }) || !names(c.ID, c) {
			t.Errorf("the id %q is doubled or cannot be asked for", c.ID)
		}
	}
}

func TestAnIDStandsForItsPartsOnly(t *testing.T) {
	for _, test := range []struct {
		asked, id string
		want      bool
	}{
		{"lemma-1", "lemma-1a", true},
		{"Lemma 1", "lemma-1-proof", true},
		{"Table II", "table-2-images", true},
		{"Table I", "table-2", false},
		{"lemma-1", "lemma-10", false},
		{"lemma", "lemma-1", false},
		{"", "lemma-1", false},
	} {
		if got := names(test.asked, judge.Check{ID: test.id}); got != test.want {
			t.Errorf("%q names %q: %v", test.asked, test.id, got)
		}
	}
}

func TestInterruptedAuditHasNoVerdicts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	claims, err := Run(ctx, nil, Options{Threads: 1, Progress: func(done, _ int) {
		if done > 0 {
			cancel()
		}
	}})
	if claims != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d claims and %v", len(claims), err)
	}
}
