package view

import (
	"context"

	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/cmd/ccm/internal/resultfile"
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/code/standard"
	"github.com/ccm/ccm/verify"
)

// A Claim is what a certificate proves: Counts, Primes or a Distance.
type Claim interface{ Headline() string }

// ClaimOf shows a checked claim, and names its code.
func ClaimOf(ctx context.Context, claim *certs.Claim) (Claim, Code, error) {
	name, own := Code{Matrix: claim.Matrix, P: claim.P, RSF: claim.RSF, CSF: claim.CSF}, claim.AnyMatrix
	if own == nil && claim.P == 0 {
		return PrimesOf(&verify.AllPrimes{Claim: *claim}), name, nil
	}
	if own != nil {
		c, err := verify.CodeOf(ctx, &own.Matrix)
		if err != nil {
			return nil, name, err
		}
		name.Standard, name.Shape = StandardOf(c), resultfile.ShapeOf(c)
	}
	if own != nil && own.Lightest != nil {
		var modulo *Code
		if own.Modulo != nil {
			modulo = &Code{Matrix: own.Modulo.SHA256}
		}
		d, err := verify.DistanceOf(own)
		return DistanceOf(name, modulo, own.Kind, d), name, err
	}
	report, err := verify.OwnSubject(claim).Counts()
	if err != nil {
		return nil, name, err
	}
	return CountsOf(name, report), name, nil
}

// StandardOf returns the name of the standard whose very matrix the code has, or "".
func StandardOf(c *code.Code) string {
	h, err := c.Matrix()
	if err != nil {
		return ""
	}
	if match, ok := standard.Recognize(h); ok && match.Rows == 0 && !match.Unscaled && !match.Variant && !match.Mirrored {
		return match.Name
	}
	return ""
}
