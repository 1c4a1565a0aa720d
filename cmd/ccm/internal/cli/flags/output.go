package flags

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/atomicfile"
)

// An Output is -o FILE. It is empty until it is given.
type Output string

// AddOutput adds -o.
func AddOutput(cmd *cobra.Command, usage string) *Output {
	o := new(Output)
	cmd.Flags().VarP(o, "output", "o", usage)
	return o
}

func (o *Output) String() string { return string(*o) }

func (o *Output) Type() string { return "FILE" }

func (o *Output) Set(path string) error {
	if path == "-" {
		return errors.New("standard output carries the result: name a file")
	}
	return (*Text)(o).Set(path)
}

// Write is atomicfile.Write, except that without -o the job gets nil.
func (o *Output) Write(ctx context.Context, job func(w io.Writer) error) error {
	if *o == "" {
		return job(nil)
	}
	return atomicfile.Write(ctx, string(*o), job)
}

// Replaces reports whether writing would replace an input, which may be - for standard input.
func (o *Output) Replaces(input string) bool {
	source, _ := os.Stat(input)
	target, err := os.Stat(string(*o))
	return input != "-" && err == nil && os.SameFile(source, target)
}

// AddLatex adds --latex. With it, all that a command prints is a LaTeX
// comment, except what it gives to LaTeXTable or ResultTable.
func AddLatex(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("latex", false, "print the table as LaTeX, and all else as comments")
}

// AddAll adds --all.
func AddAll(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("all", false, "abbreviate no list of primes, examples or classes")
}

// DistinctFiles refuses a file that is named for two purposes. Empty names and standard input do not count.
func DistinctFiles(paths ...string) error {
	for i, a := range paths {
		for _, b := range paths[:i] {
			if a == "" || b == "" || a == "-" {
				continue
			}
			infoA, errA := os.Stat(a)
			infoB, errB := os.Stat(b)
			if errA != nil && errB != nil && filepath.Base(a) == filepath.Base(b) {
				infoA, _ = os.Stat(filepath.Dir(a))
				infoB, _ = os.Stat(filepath.Dir(b))
			}
			if os.SameFile(infoA, infoB) {
				return fmt.Errorf("%q is named for two purposes: each needs a file of its own", a)
			}
		}
	}
	return nil
}
