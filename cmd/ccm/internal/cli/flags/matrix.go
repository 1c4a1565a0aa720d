package flags

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/code/standard"
)

// Matrix is the flags that name a code by its matrix: a file or a standard, and
// the changes to make in it.
type Matrix struct {
	file     *file
	standard standardValue
	changes  *changes
}

// AddMatrix adds --standard, --code with the flags that describe a file, and
// --puncture, --shorten and --rows.
func AddMatrix(cmd *cobra.Command) *Matrix {
	m := new(Matrix)
	cmd.Flags().Var(&m.standard, "standard", "the standard code of this `NAME`, such as wifi-1944-5/6; 'ccm standards' lists them")
	m.file, m.changes = addFile(cmd), addChanges(cmd)
	return m
}

// Given reports whether any of the flags is.
func (m *Matrix) Given() bool { return m.named() || m.changes.given() }

func (m *Matrix) named() bool {
	return m.file.path != "" || m.file.described() || m.standard.Text != ""
}

// SetPath takes an argument in place of --code.
func (m *Matrix) SetPath(path string) error {
	if m.file.path != "" {
		return fmt.Errorf("%q and --code each name a file: give only one", path)
	}
	return m.file.path.Set(path)
}

// Load returns the code that the flags name.
func (m *Matrix) Load(ctx context.Context, s *session.Session) (c *GivenCode, err error) {
	switch {
	case m.file.path != "" && m.standard.Text != "":
		return nil, errors.New("--code and --standard each name a code: give only one")
	case m.file.path != "":
		if c, err = m.file.load(ctx, s); err == nil {
			c.noteStandard(m.changes.puncture.given)
		}
	case m.file.described():
		return nil, errors.New("--lift, --format and their like describe a matrix file: give --code FILE")
	case m.standard.Text == "":
		return nil, errors.New("--puncture, --shorten and --rows change a code: give --code FILE or --standard NAME")
	default:
		c, err = m.standard.load(ctx)
	}
	if err != nil {
		return nil, err
	}
	return c, m.changes.apply(ctx, c)
}

// A standardValue is --standard.
type standardValue struct{ Text }

func (v *standardValue) Words() (names []string) {
	for _, info := range standard.List() {
		names = append(names, info.Name)
	}
	return names
}

func (v *standardValue) load(ctx context.Context) (*GivenCode, error) {
	info, err := standard.Lookup(string(v.Text))
	if err != nil {
		return nil, fmt.Errorf("%w; 'ccm standards' lists them all", err)
	}
	c := &GivenCode{standard: info.Name}
	if info.Ambiguity != "" {
		c.Notes = append(c.Notes, info.Ambiguity)
	}
	c.Code, err = standard.Code(ctx, info.Name)
	return c, err
}

// noteStandard says how the code of a file differs from the standard whose table it has.
func (c *GivenCode) noteStandard(puncturingGiven bool) {
	h, _ := c.Matrix() // that of a file is built already
	match, ok := standard.Recognize(h)
	if !ok {
		return
	}
	if match.Mirrored {
		c.Notes = append(c.Notes, fmt.Sprintf("The shifts are those of %s, negated: that gives the same counts, but another order within each block.", match.Name))
	}
	switch unsent := match.N - match.Sent; {
	case match.Unscaled:
		c.Notes = append(c.Notes, fmt.Sprintf("This is the table of %s with its shifts reduced mod %d, where the standard scales them: give --scale-from 96, or --standard %[1]s.", match.Name, match.Z))
	case match.Variant:
		c.Notes = append(c.Notes, fmt.Sprintf("This is not quite %s. %s", match.Name, match.Ambiguity))
	case unsent > 0 && c.Sent() == c.N() && !puncturingGiven:
		flags := match.Name
		if match.Rows > 0 {
			flags += fmt.Sprintf(" --rows %d", match.Rows)
		}
		c.Notes = append(c.Notes, fmt.Sprintf("This is a 5G NR graph. 5G does not send its first %d columns, but here they are sent, which changes the rate and Eb/N0: give --puncture 0-%d, or --standard %s.", unsent, unsent-1, flags))
	}
}
