package judge

import (
	"context"
	"fmt"
	"slices"
)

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
