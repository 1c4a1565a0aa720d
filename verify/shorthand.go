package verify

import (
	"context"
	"io"

	"github.com/ccm/ccm/code"
)

// The verbs, for a caller who has labels or a matrix and wants only the counts.

// Count is [CountCode] for the labels of an SCB code.
func Count(ctx context.Context, c *code.SCB, classes []Class, options Options) (Results, error) {
	return count(ctx, code.FromLabels(c), classes, options)
}

// CountMatrix is [CountCode] for any matrix.
func CountMatrix(ctx context.Context, h *code.Matrix, classes []Class, options Options) (Results, error) {
	c, err := code.FromMatrix(ctx, h)
	if err != nil {
		return nil, err
	}
	return count(ctx, c, classes, options)
}

// Certify is [CertifyCode] for the labels of an SCB code, by the CCM method whatever the options say.
func Certify(ctx context.Context, c *code.SCB, classes []Class, w io.Writer, options Options) (Results, error) {
	options.Method = CCM
	return certify(ctx, code.FromLabels(c), classes, w, options)
}

// CertifyMatrix is [CertifyCode] for a matrix, with the method Auto whatever the options say.
func CertifyMatrix(ctx context.Context, h *code.Matrix, classes []Class, w io.Writer, options Options) (Results, error) {
	c, err := code.FromMatrix(ctx, h)
	if err != nil {
		return nil, err
	}
	options.Method = Auto
	return certify(ctx, c, classes, w, options)
}

// List is [ListCode] for any matrix.
func List(ctx context.Context, h *code.Matrix, classes []Class, options Options, visit func(Orbit) error) (Results, error) {
	c, err := code.FromMatrix(ctx, h)
	if err != nil {
		return nil, err
	}
	return list(ctx, c, classes, options, visit)
}

// Count is [Part.CountCode] for the labels of an SCB code.
func (p *Part) Count(ctx context.Context, c *code.SCB, classes []Class, options Options) error {
	return p.CountCode(ctx, code.FromLabels(c), classes, options)
}

// CountMatrix is [Part.CountCode] for any matrix.
func (p *Part) CountMatrix(ctx context.Context, h *code.Matrix, classes []Class, options Options) error {
	c, err := code.FromMatrix(ctx, h)
	if err != nil {
		return err
	}
	return p.CountCode(ctx, c, classes, options)
}
