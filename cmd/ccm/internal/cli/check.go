package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/prose"
)

func init() { register(checkCommand) }

func checkCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE [CODE] [CLASSES]",
		Short: "Verify a certificate, and that it proves what you need",
		Long: `Verify a certificate, plain or compressed, and print what it proves. FILE may be
- for standard input.

Given a code, the file must be about that code; a file about every prime then
gives the counts at -p. Given classes, it must prove freedom from them all.
With --code, a file about one prime must be about that very matrix.

` + codeHelp + "\n" + classHelp + `

Exit status: 0 valid, 1 invalid or no proof of what is asked, 2 no answer.`,
		Example: `  ccm check proof.jsonl
  ccm check proof.jsonl -p 67 --rsf 0,1,2,4,17 4,8 5,9 6,8
  ccm check proof.jsonl --code h.alist --up-to 7,2
  ccm check all.jsonl -p 211 --rsf 0,1,2,4,7 4,8`,
		Args: fileArgument(true),
	}
	codeFlags, classFlags, all := addCodeFlags(cmd), addClassFlags(cmd), addAllFlag(cmd)
	addLatexFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		request, err := classFlags.parse(args[1:])
		if err != nil {
			return err
		}
		asked, err := s.askedCode(cmd.Context(), codeFlags)
		if err != nil {
			return err
		}
		var claim *certs.Claim
		err = s.read(args[0], "checking", func(r io.Reader) (err error) {
			claim, err = certs.Check(cmd.Context(), r, nil)
			return err
		})
		if reason, rejected := rejection(err); rejected {
			return s.verdict(false, checkJSON{Reason: reason, Notes: list(asked.notes)}, func() { s.linef("INVALID: %s", reason) })
		} else if err != nil {
			return err
		}
		return s.judge(claim, asked, request, *all)
	}
	return cmd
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
	givenCode           // zero unless it is one code
	rsf       listValue // of a question about every prime
}

func (s *session) askedCode(ctx context.Context, flags *codeFlags) (askedCode, error) {
	if !flags.given() || flags.everyPrime() {
		return askedCode{rsf: flags.rsf}, nil
	}
	c, err := s.load(ctx, flags)
	if err != nil {
		return askedCode{}, err
	}
	return askedCode{givenCode: *c}, nil
}

// subject returns the labels under which to look the code up in the claim, or
// why the claim cannot be about its matrix.
func (a askedCode) subject(claim *certs.Claim) (codeJSON, error) {
	own := claimedCode(claim)
	switch {
	case a.rsf != nil:
		return codeJSON{RSF: a.rsf}, nil
	case a.file != nil && claim.P != 0:
		own.File = a.path
		return own, claim.CoversMatrix(a.file.Matrix.M(), columnsOf(a.file.Matrix))
	case a.whyNot != nil:
		return own, fmt.Errorf("the certificate is about SCB codes, and %w", a.whyNot)
	case a.scb != nil:
		return a.name(), nil
	}
	return own, nil
}

func claimedCode(claim *certs.Claim) codeJSON {
	return codeJSON{Matrix: claim.Matrix, P: claim.P, RSF: claim.RSF, CSF: claim.CSF}
}

type checkJSON struct {
	Valid  bool   `json:"valid"`
	Reason string `json:"reason"`
	// Claim is what the file proves, or nil if it is rejected.
	Claim claimView `json:"claim"`
	// AtPrime is what a file about every prime says of the code that was asked.
	AtPrime *countsJSON `json:"at_prime,omitempty"`
	// Notes are those on reading the code's file.
	Notes []string `json:"notes"`
}

// A claimView is a countsJSON or a primesJSON.
type claimView interface{ headline() string }

// judge reports on a checked claim, and on whether it proves what is asked.
func (s *session) judge(claim *certs.Claim, asked askedCode, request classRequest, all bool) error {
	result := checkJSON{Valid: true, Notes: list(asked.notes)}
	if claim.P == 0 {
		result.Claim = primesOf(claim, nil)
	} else {
		result.Claim = claimedCounts(claim, claimedCode(claim))
	}
	subject, otherMatrix := asked.subject(claim)
	if otherMatrix != nil {
		result.Valid, result.Reason = false, otherMatrix.Error()
		return s.verdict(false, result, func() { s.printCheck(result, subject, nil, all) })
	}
	classes, err := request.expand(len(subject.RSF))
	if err != nil {
		return err
	}
	notCovered := claim.Covers(subject.P, subject.RSF, subject.CSF)
	if notCovered == nil && claim.P == 0 && subject.P != 0 {
		counts := claimedCounts(claim, subject)
		result.AtPrime = &counts
	}
	shortfall := notCovered
	if len(classes) > 0 {
		shortfall = provesFree(claim, subject, classes)
	}
	if shortfall != nil {
		result.Valid, result.Reason = false, shortfall.Error()
	}
	return s.verdict(result.Valid, result, func() { s.printCheck(result, subject, classes, all) })
}

func provesFree(claim *certs.Claim, c codeJSON, classes []config.Class) error {
	for _, class := range classes {
		if err := claim.ProvesFree(c.P, c.RSF, c.CSF, class.A, class.B); err != nil {
			return err
		}
	}
	return nil
}

// claimedCounts returns the counts at one prime of a code that the claim covers.
func claimedCounts(claim *certs.Claim, c codeJSON) countsJSON {
	classes := make([]countJSON, len(claim.Classes))
	for i, class := range claim.Classes {
		classes[i] = countJSON{Class: prose.ClassOf(class), Count: string(class.Count), Elementary: string(class.Elementary), Fully: string(class.Fully)}
		if claim.P == 0 {
			classes[i].Count = claim.CountAt(class, big.NewInt(int64(c.P))).String()
		}
	}
	counts := newCounts(c, classes)
	counts.Notes = counts.remarks()
	return counts
}

func (s *session) printCheck(result checkJSON, subject codeJSON, classes []config.Class, all bool) {
	switch {
	case !result.Valid:
		s.linef("NOT PROVED: %s", result.Reason)
		s.linef("\nThe certificate itself is sound. It proves:")
	case len(classes) > 0:
		where := ""
		if subject.P == 0 {
			where = " at all but finitely many primes"
		}
		s.linef("VALID: the certificate proves that the code (%v) has no connected %s%s.", subject, setsOf(classes, prose.Or), where)
		for _, class := range classes {
			if why := class.Impossible(len(subject.RSF)); why != "" {
				s.linef("For %v that holds vacuously (%s).", class, why)
			}
		}
		s.linef("\nIt proves:")
	case subject.File != "":
		s.linef("VALID: the certificate is sound, complete and about the code (%v). It proves:", subject)
	default:
		s.linef("VALID: the certificate is sound and complete. It proves:")
	}
	view := result.Claim
	if result.AtPrime != nil {
		view = *result.AtPrime
	}
	s.linef("%s", view.headline())
	switch view := view.(type) {
	case countsJSON:
		s.printCountTable(view)
		s.printCountNotes(view.Notes)
	case primesJSON:
		s.printPrimes(view, all)
	default:
		panic(fmt.Sprintf("cli: no way to print a %T", view))
	}
	s.notes(result.Notes...)
}
