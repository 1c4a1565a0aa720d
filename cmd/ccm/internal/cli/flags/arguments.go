package flags

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
)

// FileArgument demands a file as the first argument, and as the only one unless more are allowed.
func FileArgument(more bool) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New("no file is given: name one, or - for standard input")
		}
		if len(args) > 1 && !more {
			return fmt.Errorf("%s takes one file, but %q follows it", cmd.Name(), args[1])
		}
		return nil
	}
}

// NoArguments is for commands that take only flags.
func NoArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("%s takes no arguments, but got %q: quote a list that has spaces", cmd.Name(), args[0])
	}
	return nil
}
