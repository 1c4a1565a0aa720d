package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/atomicfile"
)

// An outputFlag is -o FILE. It is empty until it is given.
type outputFlag string

func addOutputFlag(cmd *cobra.Command, usage string) *outputFlag {
	o := new(outputFlag)
	cmd.Flags().VarP(o, "output", "o", usage)
	return o
}

func (o *outputFlag) String() string { return string(*o) }
func (o *outputFlag) Type() string   { return "FILE" }

func (o *outputFlag) Set(path string) error {
	if path == "-" {
		return errors.New("standard output carries the result: name a file")
	}
	return (*textValue)(o).Set(path)
}

// write runs a job and replaces the file with what it writes, if it succeeds.
// An unwritable path fails before the job starts. Without -o the job gets nil.
func (o *outputFlag) write(ctx context.Context, job func(w io.Writer) error) error {
	if *o == "" {
		return job(nil)
	}
	f, err := atomicfile.Create(string(*o))
	if err != nil {
		return err
	}
	defer f.Abort()
	// The process may exit before an interrupted job returns.
	defer context.AfterFunc(ctx, f.Abort)()
	if err := job(f); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return f.Commit()
}

// read gives a job the content of a file, or of standard input for "-", and
// shows how far it has read. The job's error gains the file's name.
func (s *session) read(path, label string, job func(r io.Reader) error) error {
	if path == "-" {
		if s.stdinTaken {
			return errors.New("standard input can carry only one of the files: name the other")
		}
		s.stdinTaken = true
		return named("standard input", job(s.stdin))
	}
	f, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("cannot read %q: %w", path, errors.Unwrap(err))
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return err
	}
	if info.IsDir() {
		return fmt.Errorf("cannot read %q: it is a directory", path)
	}
	bar := s.progress(label)
	defer bar.stop()
	if !info.Mode().IsRegular() {
		return named(path, job(f)) // a pipe has no size
	}
	return named(path, job(&meteredReader{r: f, size: int(info.Size()), bar: bar}))
}

func named(name string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

type meteredReader struct {
	r          io.Reader
	done, size int
	bar        *progress
}

func (m *meteredReader) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.done += n
	m.bar.update(m.done, m.size)
	return n, err
}

// fileArgument demands a file as the first argument, and as the only one unless more are allowed.
func fileArgument(more bool) cobra.PositionalArgs {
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

// noArguments is for commands that take only flags.
func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("%s takes no arguments, but got %q: quote a list that has spaces", cmd.Name(), args[0])
	}
	return nil
}
