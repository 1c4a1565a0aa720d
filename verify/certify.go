package verify

import (
	"context"
	"io"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/structure"
	"github.com/ccm/ccm/verify/internal/prover"
)

// Certify is Count by the CCM method, and writes to w a certificate of the
// counts. The certificate is the same, byte for byte, on every run. After an
// error, what w has received is no valid certificate.
func Certify(ctx context.Context, c *code.SCB, classes []Class, w io.Writer, options Options) (Results, error) {
	return certify(ctx, c, prover.Binding{}, classes, w, options)
}

// CertifyMatrix is Certify for a matrix that is an SCB code in another order of
// rows and columns. The certificate is bound to that very matrix, and witnesses
// are its columns. For any other matrix, the error says why it has no CCM.
func CertifyMatrix(ctx context.Context, h *code.Matrix, classes []Class, w io.Writer, options Options) (Results, error) {
	found, err := structure.Separable(ctx, h)
	if err != nil {
		return nil, err
	}
	return certify(ctx, found.Code, prover.Binding{Matrix: h, Columns: found.Columns, Rows: found.Rows}, classes, w, options)
}

func certify(ctx context.Context, c *code.SCB, binding prover.Binding, classes []Class, w io.Writer, options Options) (Results, error) {
	r := len(c.RSF())
	classes, err := certifiable(r, classes)
	if err != nil {
		return nil, err
	}
	tallies, err := prover.OnePrime(ctx, c, binding, classes, w, options.job())
	if err != nil {
		return nil, err
	}
	return newResults(CCM, classes, tallies, binding.Columns).explain(r), nil
}

// certifiable is sortClasses, within the limits of certificates.
func certifiable(r int, classes []Class) ([]Class, error) {
	classes, err := sortClasses(classes)
	if err != nil {
		return nil, err
	}
	if err := config.CheckLimits(r, classes); err != nil {
		return nil, err
	}
	return classes, prover.CheckLimits(r, classes)
}
