package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/code/matfile"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/internal/structure"
)

func init() { register(exportCommand) }

func exportCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export CODE -o FILE [--to FORMAT]",
		Short: "Write a code's parity-check matrix as alist, qc, MatrixMarket or dense",
		Long: `Write a code's parity-check matrix, with its rows and columns in their own order.
The format is that of --to, or else that of the file's extension.

` + codeHelp,
		Example: `  ccm export -p 67 --rsf 0,1,2,4,17 -o h.alist
  ccm export --code bg2.txt --lift 52 -o h.mtx.gz
  ccm export --code h.alist --to qc -o -`,
		Args: noArguments,
	}
	codeFlags := addCodeFlags(cmd)
	var path, to textValue
	cmd.Flags().VarP(&path, "output", "o", "write to `FILE`, compressed if it ends in .gz, or - for standard output")
	cmd.Flags().Var(&to, "to", "the `FORMAT` to write: alist, qc, mtx or dense")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		ctx := cmd.Context()
		format, err := exportFormat(string(path), string(to))
		if err != nil {
			return err
		}
		if path == "-" && s.json {
			return errors.New("standard output cannot carry both the matrix and --json: name a file")
		}
		c, err := s.load(ctx, codeFlags)
		if err != nil {
			return err
		}
		file, notes, err := exported(ctx, c, format)
		if err != nil {
			return err
		}
		if path == "-" {
			for _, note := range notes {
				fmt.Fprintln(s.stderr, note)
			}
			return matfile.Write(&s.out, file)
		}
		var info infoJSON
		output := outputFlag(path)
		err = output.write(ctx, func(w io.Writer) (err error) {
			// The rank can cost far more than the file, so only --json pays for it.
			if err = matfile.Write(w, file); err == nil && s.json {
				info, err = describe(ctx, c)
			}
			return err
		})
		if err != nil {
			return err
		}
		info.Notes = list(notes)
		return s.report(info, func() {
			s.linef("The %d by %d matrix of the code (%v) is in %s, as %v.", file.Matrix.M(), file.Matrix.N(), c.name(), path, format)
			s.notes(notes...)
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

// exported returns the file to write, and the notes on reading and writing it.
func exported(ctx context.Context, c *givenCode, format matfile.Format) (file *matfile.File, notes []string, err error) {
	file, notes = &matfile.File{Format: format}, slices.Clone(c.notes)
	if file.Matrix, err = c.matrix(); err != nil {
		return nil, nil, err
	}
	switch {
	case format != matfile.QC:
		if len(c.punctured) > 0 {
			notes = append(notes, fmt.Sprintf("The code has %s, which only the qc format records.", prose.Plural(len(c.punctured), "punctured column")))
		}
	case c.file == nil:
		file.Z = c.scb.P()
	case c.file.Z > 1 || len(c.punctured) > 0: // a larger Z could split the punctured columns
		file.Z, file.Punctured = c.file.Z, c.punctured
	default:
		if file.Z, err = structure.Consecutive(ctx, file.Matrix); file.Z == 1 {
			notes = append(notes, "In its own order of rows and columns the matrix has no circulant blocks, so Z is 1.")
		}
	}
	return file, notes, err
}
