package cli

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/decoder/simulate"
)

// certifiedAbsent checks a certificate, and returns the classes of which it proves the code free.
func (s *session) certifiedAbsent(ctx context.Context, path string, c *givenCode) (func(a, b int) bool, error) {
	var claim *certs.Claim
	err := s.read(path, "checking", func(r io.Reader) (err error) {
		claim, err = certs.Check(ctx, r, nil)
		return err
	})
	if _, rejected := rejection(err); rejected {
		return nil, fmt.Errorf("the certificate is invalid: %w", err)
	} else if err != nil {
		return nil, err
	}
	subject, err := askedCode{givenCode: *c}.subject(claim)
	absent := func(a, b int) bool { return claim.ProvesFree(subject.P, subject.RSF, subject.CSF, a, b) == nil }
	// Freedom carries over to a code with fewer column groups.
	if err == nil && !slices.ContainsFunc(claim.Classes, func(class certs.Class) bool { return absent(class.A, class.B) }) {
		err = claim.Covers(subject.P, subject.RSF, subject.CSF)
	}
	if err != nil {
		return nil, fmt.Errorf("%s does not cover the code: %w", path, err)
	}
	return absent, nil
}

type contradictionJSON struct {
	EbN0 float64 `json:"ebn0"`
	simulate.Entry
}

// contradictionsOf lists the errors that are connected absorbing sets of absent classes, steady or not.
func contradictionsOf(r *simulate.Result, absent func(a, b int) bool) []contradictionJSON {
	found := []contradictionJSON{}
	for _, p := range r.Points {
		for _, e := range p.Profile {
			if e.ConnectedAbsorbing && absent(e.A, e.B) {
				found = append(found, contradictionJSON{p.EbN0, e})
			}
		}
	}
	return found
}
