package provecmd

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/cmd/ccm/internal/resultfile"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/verify"
)

// Check is ccm check.
func Check(s *session.Session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE [CODE] [CLASSES]",
		Short: "Verify a certificate, and that it proves what you need",
		Long: `Verify a certificate, plain or compressed, and print what it proves. FILE may be
- for standard input.

Given a code, the file must be about that code; a file about every prime then
gives the counts at -p. Given classes, it must prove freedom from them all.
With --code, a file about one prime must be about that very matrix.

` + flags.CodeHelp + "\n" + flags.ClassHelp + `

Exit status: 0 valid, 1 invalid or no proof of what is asked, 2 no answer.`,
		Example: `  ccm check proof.jsonl
  ccm check proof.jsonl -p 67 --rsf 0,1,2,4,17 4,8 5,9 6,8
  ccm check proof.jsonl --code h.alist --up-to 7,2
  ccm check all.jsonl -p 211 --rsf 0,1,2,4,7 4,8`,
		Args: flags.FileArgument(true),
	}
	codeFlags, classFlags, all := flags.AddCode(cmd), flags.AddClasses(cmd), flags.AddAll(cmd)
	flags.AddLatex(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		query, err := classFlags.Optional(args[1:])
		if err != nil {
			return err
		}
		asked, err := askedCodeOf(cmd.Context(), s, codeFlags)
		if err != nil {
			return err
		}
		claim, err := ReadClaim(cmd.Context(), s, args[0])
		if reason, rejected := rejection(err); rejected {
			return s.Verdict(false, checkJSON{Reason: reason, Notes: view.List(asked.notes)}, func() { s.Linef("INVALID: %s", reason) })
		} else if err != nil {
			return err
		}
		return judge(s, claim, asked, query, *all)
	}
	return cmd
}

// ReadClaim checks the certificate in a file, and returns what it proves.
func ReadClaim(ctx context.Context, s *session.Session, path string) (claim *certs.Claim, err error) {
	err = s.Read(path, "checking", func(r io.Reader) (err error) {
		claim, err = certs.Check(ctx, r, nil)
		return err
	})
	return claim, err
}

// rejection tells an invalid certificate, which is an answer, from other errors.
func rejection(err error) (reason string, rejected bool) {
	var r *certs.Rejection
	if errors.As(err, &r) {
		return r.Error(), true
	}
	return "", false
}

// An askedCode is the code that a certificate must be about, if any.
type askedCode struct {
	code  *flags.GivenCode // nil unless it is one code
	rsf   []int            // of a question about every prime
	notes []string         // on reading its file
}

func askedCodeOf(ctx context.Context, s *session.Session, codeFlags *flags.Code) (askedCode, error) {
	if !codeFlags.Given() || codeFlags.EveryPrime() {
		return askedCode{rsf: codeFlags.RSF}, nil
	}
	c, err := codeFlags.Load(ctx, s)
	if err != nil {
		return askedCode{}, err
	}
	return askedCode{code: c, notes: c.Notes}, nil
}

// subject returns what to look up in the claim, and its name; or why the claim
// cannot be about the code.
func (a askedCode) subject(claim *certs.Claim) (verify.Subject, view.Code, error) {
	switch {
	case a.rsf != nil:
		return verify.Subject{Claim: claim, RSF: a.rsf}, view.Code{RSF: a.rsf}, nil
	case a.code == nil:
		return verify.OwnSubject(claim), claimedCode(claim), nil
	}
	subject, err := verify.SubjectOf(claim, a.code.Code)
	name := a.code.Name()
	name.P, name.RSF, name.CSF = subject.P, subject.RSF, subject.CSF
	return subject, name, err
}

func claimedCode(claim *certs.Claim) view.Code {
	return view.Code{Matrix: claim.Matrix, P: claim.P, RSF: claim.RSF, CSF: claim.CSF}
}

type checkJSON struct {
	Valid  bool   `json:"valid"`
	Reason string `json:"reason"`
	// Claim is what the file proves, or nil if it is rejected.
	Claim claimView `json:"claim"`
	// AtPrime is what a file about every prime says of the code that was asked.
	AtPrime *view.Counts `json:"at_prime,omitempty"`
	// Shape, Warnings and Notes are about the code's file.
	Shape    *resultfile.Shape `json:"shape,omitempty"`
	Warnings []string          `json:"warnings,omitempty"`
	Notes    []string          `json:"notes"`
}

// A claimView is a view.Counts or a view.Primes.
type claimView interface{ Headline() string }

func claimViewOf(claim *certs.Claim) (claimView, error) {
	if claim.P == 0 {
		return view.PrimesOf(&verify.AllPrimes{Claim: *claim}), nil
	}
	report, err := verify.OwnSubject(claim).Counts()
	if err != nil {
		return nil, err
	}
	return view.CountsOf(claimedCode(claim), report), nil
}

// judge reports on a checked claim, and on whether it proves what is asked.
func judge(s *session.Session, claim *certs.Claim, asked askedCode, query config.Query, all bool) error {
	proved, err := claimViewOf(claim)
	if err != nil {
		return err
	}
	result := checkJSON{Claim: proved, Notes: view.List(asked.notes)}
	subject, name, shortfall := asked.subject(claim)
	result.Shape, result.Warnings = name.Shape, name.Warnings
	var classes []config.Class
	if shortfall == nil {
		if classes, err = query.ForWeight(len(subject.RSF)); err != nil {
			return err
		}
		if report, err := subject.Counts(); err == nil && claim.P == 0 {
			counts := view.CountsOf(name, report)
			result.AtPrime = &counts
		}
		if shortfall = subject.Covered(); len(classes) > 0 {
			shortfall = subject.ProvedFree(classes...)
		}
	}
	if result.Valid = shortfall == nil; !result.Valid {
		result.Reason = shortfall.Error()
	}
	return s.Verdict(result.Valid, result, func() { printCheck(s, result, name, classes, all) })
}

func printCheck(s *session.Session, result checkJSON, subject view.Code, classes []config.Class, all bool) {
	switch {
	case !result.Valid:
		s.Linef("NOT PROVED: %s", result.Reason)
		subject.PrintShape(s)
		s.Linef("\nThe certificate itself is sound. It proves:")
	case len(classes) > 0:
		where := ""
		if subject.P == 0 {
			where = " at all but finitely many primes"
		}
		s.Linef("VALID: the certificate proves that the code (%v) has no connected %s%s.", subject, view.SetsOf(classes, prose.Or), where)
		subject.PrintShape(s)
		for _, class := range classes {
			if why := class.Impossible(len(subject.RSF)); why != "" {
				s.Linef("For %v that holds vacuously (%s).", class, why)
			}
		}
		s.Linef("\nIt proves:")
	case subject.Shape != nil:
		s.Linef("VALID: the certificate is sound, complete and about the code (%v).", subject)
		subject.PrintShape(s)
		s.Linef("\nIt proves:")
	default:
		s.Linef("VALID: the certificate is sound and complete. It proves:")
	}
	out := result.Claim
	if result.AtPrime != nil {
		out = *result.AtPrime
	}
	s.Linef("%s", out.Headline())
	switch out := out.(type) {
	case view.Counts:
		view.PrintCountTable(s, out)
		view.PrintCountNotes(s, out.Notes)
	case view.Primes:
		view.PrintPrimes(s, out, all)
	default:
		panic(fmt.Sprintf("provecmd: no way to print a %T", out))
	}
	s.Notes(result.Notes...)
}
