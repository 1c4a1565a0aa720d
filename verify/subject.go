package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/internal/remarks"
)

// A Subject is a code that a certificate is asked about, by the labels under
// which to look it up. Claim must come from certs.Check.
type Subject struct {
	Claim *certs.Claim
	P     int // 0 for all but finitely many primes
	RSF   []int
	CSF   []int // nil for all columns
}

// OwnSubject returns the code that a claim itself names.
func OwnSubject(claim *certs.Claim) Subject { return Subject{claim, claim.P, claim.RSF, claim.CSF} }

// SubjectOf returns the subject for a code, or says why the claim cannot be about
// it. A claim about one prime is about a matrix only if every entry agrees.
// Otherwise labels decide, which the methods of the subject compare.
func SubjectOf(claim *certs.Claim, c *code.Code) (Subject, error) {
	if claim.P != 0 && !c.ByLabels() {
		h, err := c.Matrix()
		if err != nil {
			return Subject{}, err
		}
		columns := func(yield func([]int32) bool) {
			for v := 0; v < h.N() && yield(h.Col(v)); v++ {
			}
		}
		if err := claim.CoversMatrix(h.M(), columns); err != nil {
			return Subject{}, err
		}
		return OwnSubject(claim), nil
	}
	scb, err := c.SCB()
	if err != nil {
		return Subject{}, fmt.Errorf("the certificate is about SCB codes, and %w", err)
	}
	return Subject{claim, scb.P(), scb.RSF(), scb.CSF()}, nil
}

// Covered returns nil if the claim is about the code, up to the order of its
// labels, and otherwise says why not.
func (s Subject) Covered() error { return s.Claim.Covers(s.P, s.RSF, s.CSF) }

// ProvedFree returns nil if the claim implies that the code has no connected set
// of any of the classes, and otherwise says why not. The code need not be Covered:
// freedom carries over to fewer column groups.
func (s Subject) ProvedFree(classes ...Class) error {
	if len(classes) == 0 {
		return errors.New("no class is given")
	}
	for _, class := range classes {
		if err := s.Claim.ProvesFree(s.P, s.RSF, s.CSF, class.A, class.B); err != nil {
			return err
		}
	}
	return nil
}

// Absent returns the test for classes that are ProvedFree, to hold a decoder's
// failures against. It is an error if the claim says nothing of the code.
func (s Subject) Absent() (func(a, b int) bool, error) {
	absent := func(a, b int) bool { return s.ProvedFree(Class{A: a, B: b}) == nil }
	if !slices.ContainsFunc(s.Claim.Classes, func(c certs.Class) bool { return absent(c.A, c.B) }) {
		if err := s.Covered(); err != nil {
			return nil, err
		}
	}
	return absent, nil
}

// Counts returns what the claim proves of a Covered code at one prime. The results
// have no Witness and no Method. From a claim about every prime, their Elementary
// and Fully are nil.
func (s Subject) Counts() (*Report, error) {
	if err := s.Covered(); err != nil {
		return nil, err
	}
	if s.P == 0 {
		return nil, errors.New("counts are of one code, and no prime is given")
	}
	results := make(Results, len(s.Claim.Classes))
	for i, c := range s.Claim.Classes {
		results[i] = Result{Class: prose.ClassOf(c), Count: s.Claim.CountAt(c, big.NewInt(int64(s.P)))}
		if s.Claim.P != 0 {
			results[i].Elementary, results[i].Fully = prose.Integer(c.Elementary), prose.Integer(c.Fully)
		}
	}
	return newReport(results, remarks.ForWeight(len(s.RSF))), nil
}
