package filecmd

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/code/matfile"
)

// Export is ccm export.
func Export(s *session.Session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export CODE -o FILE [--to FORMAT]",
		Short: "Write a code's parity-check matrix as alist, qc, MatrixMarket or dense",
		Long: `Write a code's parity-check matrix, with its rows and columns in their own order.
The format is that of --to, or else that of the file's extension.

` + flags.CodeHelp,
		Example: `  ccm export -p 67 --rsf 0,1,2,4,17 -o h.alist
  ccm export --code bg2.txt --lift 52 -o h.mtx.gz
  ccm export --code h.alist --to qc -o -`,
		Args: flags.NoArguments,
	}
	codeFlags := flags.AddCode(cmd)
	var path, to flags.Text
	cmd.Flags().VarP(&path, "output", "o", "write to `FILE`, compressed if it ends in .gz, or - for standard output")
	cmd.Flags().Var(&to, "to", "the `FORMAT` to write: alist, qc, mtx or dense")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		ctx := cmd.Context()
		format, err := exportFormat(string(path), string(to))
		if err != nil {
			return err
		}
		if path == "-" && s.JSON {
			return errors.New("standard output cannot carry both the matrix and --json: name a file")
		}
		c, err := codeFlags.Load(ctx, s)
		if err != nil {
			return err
		}
		file, err := matfile.FileOf(ctx, c.Code, format)
		if err != nil {
			return err
		}
		notes := slices.Concat(c.Notes, file.Notes)
		if path == "-" {
			for _, note := range notes {
				fmt.Fprintln(s.Stderr, note)
			}
			return matfile.Write(&s.Out, file)
		}
		var info infoJSON
		output := flags.Output(path)
		err = output.Write(ctx, func(w io.Writer) (err error) {
			// The rank can cost far more than the file, so only --json pays for it.
			if err = matfile.Write(w, file); err == nil && s.JSON {
				info, err = describe(ctx, c)
			}
			return err
		})
		if err != nil {
			return err
		}
		info.Notes = view.List(notes)
		return s.Report(info, func() {
			s.Linef("The %d by %d matrix of the code (%v) is in %s, as %v.", file.Matrix.M(), file.Matrix.N(), c.Name(), path, format)
			s.Notes(notes...)
		})
	}
	return cmd
}

func exportFormat(path, to string) (matfile.Format, error) {
	format, known := matfile.FormatOf(path)
	switch {
	case path == "":
		return format, errors.New("no output is given: use -o FILE, or -o - for standard output")
	case to != "":
		return matfile.ParseFormat(to)
	case path == "-":
		return matfile.Alist, nil
	case !known:
		return format, fmt.Errorf("the name %q does not tell the format: use --to with alist, qc, mtx or dense", path)
	}
	return format, nil
}
