// Package designcmd is the commands that choose and compare rows and columns.
package designcmd

import (
	"errors"

	"github.com/spf13/cobra"
)

// Design is ccm design, which only holds other commands.
func Design() *cobra.Command {
	return &cobra.Command{
		Use:   "design",
		Short: "Choose rows and columns that avoid absorbing sets",
		Example: `  ccm design rows -p 67 -r 5 4,8 5,9 6,8
  ccm design columns -p 79 --rsf 0,1,3,4 --up-to 6,4
  ccm design unavoidable -r 4 6,4`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return errors.New("no command is given\n\n" + cmd.UsageString())
		},
	}
}
