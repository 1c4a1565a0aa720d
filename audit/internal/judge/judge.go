// Package judge runs the check of one claim and records what it finds.
//
// A check writes its steps and its verdict on a [Worksheet]. It returns no errors: a
// step that goes wrong calls [Must] or [Expect], which unwind to [Check.Judge], so an
// unsound or interrupted check gives no verdict.
package judge

import (
	"context"
	"fmt"
)

// A Check is a claim and the computation that judges it.
type Check struct {
	ID        string
	Section   string
	Statement string
	Run       func(*Worksheet)
}

// Judge runs the check, which takes its certificates from shared. A check that halts,
// gives no verdict or leaves a failure unconfirmed is an error.
func (c Check) Judge(ctx context.Context, shared *Proofs) (finding Finding, err error) {
	defer func() {
		if r := recover(); r != nil {
			h, ok := r.(halt)
			if !ok {
				panic(r)
			}
			err = fmt.Errorf("%s: %w", c.ID, h.err)
		}
	}()
	w := &Worksheet{ctx: ctx, proofs: shared}
	c.Run(w)
	Expect(w.finding.Verdict != 0, "the check gives a verdict")
	Expect(w.finding.Verdict != Fails || w.finding.Confirmation != "", "a failure is confirmed on the matrix")
	return w.finding, ctx.Err()
}
