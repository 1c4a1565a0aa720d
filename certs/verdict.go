package certs

// A check that does not end in its claim ends in a panic, which Check turns into
// its error. So no step can overlook the failure of another, and the code after
// a call of require may take the condition for granted.

import "fmt"

// A Rejection is the error for a certificate that does not prove its claim.
type Rejection struct {
	Line   int
	Rule   string // its name in docs/certificates.md
	Detail string
}

func (r *Rejection) Error() string {
	return fmt.Sprintf("line %d breaks rule %q: %s", r.Line, r.Rule, r.Detail)
}

// A failure is what the checker panics with. Any other panic is a bug.
type failure struct{ err error }

// fail ends the check with the error.
func fail(err error) { panic(failure{err}) }

// giveUp ends the check without a verdict.
func giveUp(format string, args ...any) { fail(fmt.Errorf(format, args...)) }

// rejectAt rejects the certificate at the given line.
func rejectAt(line int, rule, detail string) {
	fail(&Rejection{Line: line, Rule: rule, Detail: detail})
}

// reject rejects the certificate at the last line read.
func (r *reader) reject(rule, detail string) { rejectAt(r.line, rule, detail) }

// require rejects the certificate at the last line read, unless ok.
func (r *reader) require(ok bool, rule, detail string) {
	if !ok {
		r.reject(rule, detail)
	}
}

// poll gives up once the context has ended.
func (r *reader) poll() {
	if err := r.ctx.Err(); err != nil {
		fail(err)
	}
}
