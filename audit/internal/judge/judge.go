// Package judge runs the check of one claim and records what it finds.
//
// A check writes its steps and its verdict on a [Worksheet]. It returns no errors: a
// step that goes wrong calls [Must] or [Expect], which unwind to [Check.Judge], so an
// unsound or interrupted check gives no verdict.
package judge

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/verify"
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

// A Worksheet is the judging of one claim. A check ends by calling Holds, Upheld,
// Fails, Misprint or NotCheckable, as its computation decides.
type Worksheet struct {
	ctx     context.Context
	finding Finding
	proofs  *Proofs
}

// Context returns the context of the audit.
func (w *Worksheet) Context() context.Context { return w.ctx }

// Notef adds a step to the work that is shown.
func (w *Worksheet) Notef(format string, args ...any) {
	w.finding.Work = append(w.finding.Work, fmt.Sprintf(format, args...))
}

// Holds gives the verdict "holds", with its evidence.
func (w *Worksheet) Holds(scope Scope, format string, args ...any) {
	w.finding.Verdict, w.finding.Scope, w.finding.Evidence = Holds, scope, fmt.Sprintf(format, args...)
}

// Upheld gives the verdict "holds" if ok. The audit knows no correction of such a
// claim and has no second way to refute it, so it halts rather than report a failure.
func (w *Worksheet) Upheld(ok bool, scope Scope, format string, args ...any) {
	Expect(ok, format, args...)
	w.Holds(scope, format, args...)
}

// Fails gives the verdict "fails", and needs a call of Confirm as well.
func (w *Worksheet) Fails(scope Scope, counterexample, correction string) {
	w.finding.Verdict, w.finding.Scope, w.finding.Evidence, w.finding.Correction = Fails, scope, counterexample, correction
}

// Misprint is Fails, where the authors plainly meant the correction.
func (w *Worksheet) Misprint(scope Scope, counterexample, correction string) {
	w.Fails(scope, counterexample, correction)
	w.finding.Misprint = true
}

// NotCheckable gives the verdict "not checkable", with what the manuscript lacks.
func (w *Worksheet) NotCheckable(reason string) {
	w.finding.Verdict, w.finding.Evidence = NotCheckable, reason
}

// Confirm records what the parity-check matrix shows of a failure, and halts the
// audit if it does not agree.
func (w *Worksheet) Confirm(agrees bool, format string, args ...any) {
	Expect(agrees, "the matrix confirms: "+format, args...)
	w.finding.Confirmation = fmt.Sprintf(format, args...)
}

// Reading judges one meaning of the claim.
func (w *Worksheet) Reading(meaning string, holds bool, format string, args ...any) {
	verdict := Fails
	if holds {
		verdict = Holds
	}
	w.finding.Readings = append(w.finding.Readings, Reading{meaning, verdict, fmt.Sprintf(format, args...)})
}

// Figure attaches a configuration that the claim is about.
func (w *Worksheet) Figure(f Figure) { w.finding.Figures = append(w.finding.Figures, f) }

// FigureOnce is Figure, unless one of that name is attached already.
func (w *Worksheet) FigureOnce(f Figure) {
	if !slices.ContainsFunc(w.finding.Figures, func(g Figure) bool { return g.Name == f.Name }) {
		w.Figure(f)
	}
}

// A halt is panicked with, and ends the audit with its error and no verdict.
type halt struct{ err error }

// Must is for a step that fails only when the audit is interrupted or faulty.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(halt{err})
	}
	return value
}

// Expect halts the audit if a step that the evidence relies on comes out otherwise.
func Expect(ok bool, format string, args ...any) {
	if !ok {
		panic(halt{fmt.Errorf("the audit expected that "+format, args...)})
	}
}

// Proofs are the certificates of one audit, each written and checked once. The zero
// value is empty, and checks may share it while they run at the same time.
type Proofs struct{ byName sync.Map }

type proof struct {
	claim *certs.Claim
	text  []byte
}

// Certify returns the checked claim about a code, and attaches its certificate.
// A p of 0 stands for every prime. The claim is shared, and must not be changed.
func (w *Worksheet) Certify(p int, rsf, csf []int, classes ...verify.Class) *certs.Claim {
	claim, _ := w.CertifyWithText(p, rsf, csf, classes...)
	return claim
}

// CertifyWithText is Certify for a check that reads the certificate's records. The
// text is shared too.
func (w *Worksheet) CertifyWithText(p int, rsf, csf []int, classes ...verify.Class) (*certs.Claim, []byte) {
	name := "every-prime"
	if p > 0 {
		name = fmt.Sprint("p", p)
	}
	name += "_rsf" + prose.Join(rsf, "-")
	if csf != nil {
		name += "_csf" + prose.Join(csf, "-")
	}
	for _, class := range classes {
		name += fmt.Sprintf("_%d.%d", class.A, class.B)
	}
	once, _ := w.proofs.byName.LoadOrStore(name, sync.OnceValues(func() (proof, error) {
		var text bytes.Buffer
		var err error
		if options := (verify.Options{Threads: 1}); p == 0 {
			_, err = verify.CertifyAllPrimes(w.ctx, rsf, classes, &text, options)
		} else {
			_, err = verify.Certify(w.ctx, Must(code.NewSCB(p, rsf, csf)), classes, &text, options)
		}
		claim, rejection := certs.Check(w.ctx, bytes.NewReader(text.Bytes()), nil)
		return proof{claim, text.Bytes()}, errors.Join(err, rejection)
	}))
	found := Must(once.(func() (proof, error))())
	if name += ".jsonl"; !slices.ContainsFunc(w.finding.Certificates, func(c Certificate) bool { return c.Name == name }) {
		w.finding.Certificates = append(w.finding.Certificates, Certificate{name, found.text})
	}
	return found.claim, found.text
}

// CountSets counts the sets of some classes, where no certificate is wanted.
func (w *Worksheet) CountSets(c *code.SCB, classes ...verify.Class) verify.Results {
	return Must(verify.Count(w.ctx, c, classes, verify.Options{Threads: 1}))
}
