package view

import (
	"maps"
	"slices"

	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/cmd/ccm/internal/resultfile"
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/code/standard"
	"github.com/ccm/ccm/verify"
)

// A Claim is what a certificate proves: Counts, Primes or a Distance.
type Claim interface{ Headline() string }

// ClaimOf shows a checked claim, and names its code.
func ClaimOf(claim *certs.Claim) (Claim, Code, error) {
	name, own := Code{Matrix: claim.Matrix, P: claim.P, RSF: claim.RSF, CSF: claim.CSF}, claim.AnyMatrix
	if own == nil && claim.P == 0 {
		return PrimesOf(&verify.AllPrimes{Claim: *claim}), name, nil
	}
	if own != nil {
		h, err := verify.MatrixOf(&own.Matrix)
		if err != nil {
			return nil, name, err
		}
		name.Standard = StandardOf(h)
		name.Shape = &resultfile.Shape{N: h.N(), M: h.M(), ColumnWeights: lengths(h.N(), h.Col), RowWeights: lengths(h.M(), h.Row)}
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

// lengths returns those of n lists, ascending and once each.
func lengths(n int, list func(int) []int32) []int {
	met := map[int]bool{}
	for i := range n {
		met[len(list(i))] = true
	}
	return List(slices.Sorted(maps.Keys(met)))
}

// StandardOf returns the name of the standard that has this very matrix, or "".
func StandardOf(h *code.Matrix) string {
	if match, ok := standard.Recognize(h); ok && match.Rows == 0 && !match.Unscaled && !match.Variant && !match.Mirrored {
		return match.Name
	}
	return ""
}
