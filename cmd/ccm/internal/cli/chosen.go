package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/atomicfile"
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/code/matfile"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/verify"
)

// chosenFlags name the files for the code that a design command chooses.
type chosenFlags struct {
	certificate *outputFlag
	matrix      outputFlag
}

func addChosenFlags(cmd *cobra.Command) *chosenFlags {
	f := &chosenFlags{certificate: addOutputFlag(cmd, "write the chosen code's certificate to `FILE`, compressed if it ends in .gz")}
	cmd.Flags().Var(&f.matrix, "matrix", "write the chosen code's matrix to `FILE`, in the format of its extension, such as .alist or .qc")
	return f
}

// given reports whether any file is asked for.
func (f *chosenFlags) given() bool { return *f.certificate != "" || f.matrix != "" }

// check finds what would keep the files from being written, so that no search
// runs in vain. It changes no file.
func (f *chosenFlags) check() error {
	if _, known := matfile.FormatOf(string(f.matrix)); f.matrix != "" && !known {
		return fmt.Errorf("--matrix: the name %q does not tell the format: end it in .alist, .qc or .mtx", f.matrix)
	}
	var last string
	for _, name := range []outputFlag{*f.certificate, f.matrix} {
		if name == "" {
			continue
		}
		path, err := filepath.Abs(string(name))
		if err != nil {
			return err
		}
		if path == last {
			return errors.New("-o and --matrix name the same file")
		}
		last = path
		if info, err := os.Stat(path); err == nil && info.Mode()&os.ModeNamedPipe != 0 {
			continue // a trial would show its reader an empty file
		}
		trial, err := atomicfile.Create(string(name))
		if err != nil {
			return err
		}
		trial.Abort()
	}
	return nil
}

// writeChosen writes the files that are asked for, and returns a note on each.
// It replaces neither file until it has the content of both.
func (s *session) writeChosen(ctx context.Context, f *chosenFlags, c *code.SCB, classes []config.Class) (notes []string, err error) {
	err = f.matrix.write(ctx, func(w io.Writer) error {
		if w != nil {
			h, err := c.Matrix()
			if err != nil {
				return fmt.Errorf("--matrix for the code (%v): %w", c, err)
			}
			file := &matfile.File{Matrix: h}
			if file.Format, _ = matfile.FormatOf(string(f.matrix)); file.Format == matfile.QC {
				file.Z = c.P()
			}
			if err := matfile.Write(w, file); err != nil {
				return err
			}
			notes = append(notes, fmt.Sprintf("The %d by %d matrix is in %s, as %v.", h.M(), h.N(), f.matrix, file.Format))
		}
		if *f.certificate == "" {
			return nil
		}
		notes = append(notes, fmt.Sprintf("The certificate is in %s.", f.certificate))
		options, stop := s.verifyOptions("certifying")
		defer stop()
		return f.certificate.write(ctx, func(w io.Writer) error {
			_, err := verify.Certify(ctx, c, classes, w, options)
			return err
		})
	})
	return notes, err
}
