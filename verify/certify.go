package verify

import (
	"context"
	"io"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/ledger"
	"github.com/ccm/ccm/internal/remarks"
	"github.com/ccm/ccm/verify/internal/prover"
)

// Certifiable returns the classes of a query for CertifyCode. The error is a
// *code.NotSeparable if the code can have no certificate, or else names the limit
// that the query is past.
func Certifiable(c *code.Code, query config.Query) ([]Class, error) {
	scb, err := c.SCB()
	if err != nil {
		return nil, err
	}
	return query.WithinLimits(len(scb.RSF()))
}

// CertifyCode is CountCode by the CCM method, and writes to w a certificate of the
// counts. For a code that is given as a matrix, the certificate is bound to that
// very matrix. It is the same, byte for byte, on every run. After an error, what w
// has received is no valid certificate.
//
// With a nil w it only counts, by options.Method, which reaches further. Either
// way, a code that is not separable gets a *code.NotSeparable.
func CertifyCode(ctx context.Context, c *code.Code, classes []Class, w io.Writer, options Options) (*Report, error) {
	scb, err := c.SCB()
	if err != nil {
		return nil, err
	}
	var results Results
	if w == nil {
		results, err = count(ctx, c, classes, options)
	} else {
		results, err = certify(ctx, c, classes, w, options)
	}
	if err != nil {
		return nil, err
	}
	basis := remarks.ForCount(c, options.Kind, classes)
	basis.Regular = options.Kind == config.Absorbing && config.CheckLimits(len(scb.RSF()), classes) == nil // for a matrix too
	return newReport(results, basis), nil
}

func certify(ctx context.Context, c *code.Code, classes []Class, w io.Writer, options Options) (Results, error) {
	scb, err := c.SCB()
	if err != nil {
		return nil, err
	}
	if err := options.certifiable(); err != nil {
		return nil, err
	}
	var binding prover.Binding
	if !c.ByLabels() {
		binding.Columns, binding.Rows = c.Order()
		if binding.Matrix, err = c.Matrix(); err != nil {
			return nil, err
		}
	}
	r := len(scb.RSF())
	classes, err = withinProverLimits(r, classes)
	if err != nil {
		return nil, err
	}
	tallies, err := prover.OnePrime(ctx, scb, binding, classes, w, options.job())
	if err != nil {
		return nil, err
	}
	return newResults(&ledger.Job{Classes: classes, Method: string(CCM)}, tallies, binding.Columns).explain(r), nil
}

// withinProverLimits is sortClasses, within the limits of certificates.
func withinProverLimits(r int, classes []Class) ([]Class, error) {
	classes, err := sortClasses(classes)
	if err != nil {
		return nil, err
	}
	if err := config.CheckLimits(r, classes); err != nil {
		return nil, err
	}
	return classes, prover.CheckLimits(r, classes)
}
