package flags

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/code/matfile"
)

// A GivenCode is the code that the flags name, and where it came from.
type GivenCode struct {
	*code.Code
	Path   string         // of its file, or "" for labels
	Format matfile.Format // of its file
	Notes  []string       // what the reader assumed
}

// Load returns the one code that the flags name.
func (c *Code) Load(ctx context.Context, s *session.Session) (*GivenCode, error) {
	if c.File.Path != "" && c.labelsGiven() {
		return nil, errors.New("--code names the whole code: give only one of it and -p, --rsf, --csf or a family")
	}
	if c.File.Given() {
		return c.File.Load(ctx, s)
	}
	scb, err := c.scb()
	if err != nil {
		return nil, err
	}
	return &GivenCode{Code: code.FromLabels(scb)}, nil
}

// Name is how the output refers to the code.
func (c *GivenCode) Name() (name view.Code) {
	if scb, err := c.SCB(); err == nil {
		name = view.CodeOf(scb)
	}
	name.File = c.Path
	return name
}

// ShortName is for the legend of a curve.
func (c *GivenCode) ShortName() string {
	switch c.Path {
	case "":
		return c.Name().Labels()
	case "-":
		return "standard input"
	}
	return filepath.Base(c.Path)
}

// Spare refuses an output that would replace the code's own file.
func (c *GivenCode) Spare(output *Output) error {
	if output.Replaces(c.Path) {
		return fmt.Errorf("%q holds the code: write to another file", output)
	}
	return nil
}

// IfNotSeparable adds advice to the library's refusal of a code that is not
// separable. Any other error, or nil, passes as it is.
func IfNotSeparable(err error, advice string) error {
	if refusal := new(code.NotSeparable); errors.As(err, &refusal) {
		return fmt.Errorf("%w; %s", err, advice)
	}
	return err
}
