package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ccm/ccm/decoder/simulate"
)

// addCompletions tells the shell, for a command and those below it, the words
// that a flag takes, and to offer file names only where a file is wanted.
func addCompletions(cmd *cobra.Command) {
	if cmd.ValidArgsFunction == nil && cmd.ValidArgs == nil && !strings.Contains(cmd.Use, cmd.Name()+" FILE") {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
	}
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		words := flagWords(cmd.Name(), flag.Name)
		if value, ok := flag.Value.(interface{ Words() []string }); ok {
			words = value.Words()
		}
		flag.Value = unchecked{flag.Value}
		if kind, _ := pflag.UnquoteUsage(flag); kind != "FILE" && kind != "DIR" {
			// This fails only for a flag that has its completion already.
			_ = cmd.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
		}
	})
	for _, sub := range cmd.Commands() {
		addCompletions(sub)
	}
}

// An unchecked value takes anything. To complete a line, cobra sets each of its
// flags twice, which ours refuse.
type unchecked struct{ pflag.Value }

func (unchecked) Set(string) error { return nil }

func flagWords(command, flag string) []string {
	switch flag {
	case "decoder":
		if command == "inject" {
			return []string{"spa", "sxor", "minsum"}
		}
		return []string{"spa", "sxor", "minsum", "spa-float"}
	case "method": // of design columns; the others have their own words
		return []string{"local", "cut", "add"}
	case "to":
		return []string{"alist", "qc", "mtx", "dense", "mat", "npz"}
	case "kernel":
		return simulate.Kernels()
	}
	return nil
}
