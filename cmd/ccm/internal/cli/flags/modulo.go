package flags

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
)

// Modulo is --modulo: a second matrix, in a file that the code's flags describe too.
type Modulo struct {
	path Text
	code *Code
}

// AddModulo adds --modulo.
func (c *Code) AddModulo(cmd *cobra.Command, usage string) *Modulo {
	m := &Modulo{code: c}
	cmd.Flags().Var(&m.path, "modulo", usage)
	return m
}

// Load returns nil without the flag.
func (m *Modulo) Load(ctx context.Context, s *session.Session) (*GivenCode, error) {
	if m.path == "" {
		return nil, nil
	}
	second := *m.code.Matrix.file
	second.path = m.path
	return second.load(ctx, s)
}
