package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/code/matfile"
	"github.com/ccm/ccm/internal/structure"
)

// fileFlags are the flags that name a matrix in a file.
type fileFlags struct {
	path   textValue
	lift   int
	format *formatValue
}

func addFileFlags(cmd *cobra.Command) *fileFlags {
	f := new(fileFlags)
	cmd.Flags().Var(&f.path, "code", "read the parity-check matrix from `FILE`, or - for standard input")
	cmd.Flags().Var(bounded(&f.lift, 1, 1<<26), "lift", "the circulant size `Z` of a file of exponents")
	f.format = addFormatFlag(cmd, "the format `F` of --code (default: told from its content)")
	f.format.ofFiles = true
	return f
}

func (f *fileFlags) given() bool { return f.path != "" || f.lift != 0 || f.format.file != "" }

// A formatValue is --format. A command with both a code and a decoder takes it
// once for each, since no file format looks like Qm.f.
type formatValue struct {
	ofFiles, ofNumbers bool // what the command takes
	file, numbers      textValue
}

func addFormatFlag(cmd *cobra.Command, usage string) *formatValue {
	if flag := cmd.Flags().Lookup("format"); flag != nil {
		flag.Usage += "; or " + strings.ReplaceAll(usage, "`", "") // only one word may name the value
		return flag.Value.(*formatValue)
	}
	v := new(formatValue)
	cmd.Flags().Var(v, "format", usage)
	return v
}

var fixedPoint = regexp.MustCompile(`^[Qq]?[0-9]`)

func (v *formatValue) String() string { return "" }
func (v *formatValue) Type() string   { return "F" }

func (v *formatValue) Set(text string) error {
	if !v.ofFiles || v.ofNumbers && fixedPoint.MatchString(text) {
		return v.numbers.Set(text)
	}
	if _, err := matfile.ParseFormat(text); err != nil {
		if v.ofNumbers {
			return fmt.Errorf("%w; nor is it a fixed-point format such as Q4.2", err)
		}
		return err
	}
	return v.file.Set(text)
}

// A givenCode is the code that a command's flags name, by labels or by a file.
type givenCode struct {
	// scb is nil if the code is not separable, and whyNot then says why. For a
	// file, it is the matrix up to the order of rows and columns.
	scb    *code.SCB
	whyNot *structure.NotSeparable
	// columns[v] is the file's column for column v of scb. It is nil unless both exist.
	columns []int

	file      *matfile.File // nil for a code given by labels
	path      string
	punctured []int    // the columns that are not transmitted
	notes     []string // what the reader assumed
}

// load returns the one code that the flags name.
func (s *session) load(ctx context.Context, flags *codeFlags) (*givenCode, error) {
	if !flags.file.given() {
		scb, err := flags.scb()
		return &givenCode{scb: scb}, err
	}
	if flags.file.path != "" && flags.labelsGiven() {
		return nil, errors.New("--code names the whole code: give only one of it and -p, --rsf, --csf or a family")
	}
	return s.loadFile(ctx, flags.file)
}

func (s *session) loadFile(ctx context.Context, flags *fileFlags) (c *givenCode, err error) {
	if flags.path == "" {
		return nil, errors.New("--lift and --format describe a matrix file: give --code FILE")
	}
	options := matfile.Options{Lift: flags.lift}
	if flags.format.file != "" {
		if options.Format, err = matfile.ParseFormat(string(flags.format.file)); err != nil {
			return nil, err
		}
	}
	c = &givenCode{path: string(flags.path)}
	err = s.read(c.path, "reading", func(r io.Reader) (err error) {
		c.file, err = matfile.Read(ctx, r, options)
		return err
	})
	if err != nil {
		return nil, err
	}
	c.punctured = c.file.Punctured
	for _, note := range c.file.Notes {
		c.notes = append(c.notes, "On reading the file: "+note+".")
	}
	found, err := structure.Separable(ctx, c.file.Matrix)
	if err == nil {
		c.scb, c.columns = found.Code, found.Columns
	} else if !errors.As(err, &c.whyNot) {
		return nil, err
	}
	return c, nil
}

// matrix returns the parity-check matrix, in the file's own order if there is one.
func (c *givenCode) matrix() (*code.Matrix, error) {
	if c.file != nil {
		return c.file.Matrix, nil
	}
	return c.scb.Matrix()
}

// name is how the output refers to the code.
func (c *givenCode) name() codeJSON {
	name := codeJSON{File: c.path}
	if c.scb != nil {
		name.P, name.RSF, name.CSF = c.scb.P(), c.scb.RSF(), c.scb.CSF()
	}
	return name
}

// spare refuses an output that would replace the code's own file.
func (c *givenCode) spare(output *outputFlag) error {
	if c.path == "-" {
		return nil
	}
	source, _ := os.Stat(c.path)
	if target, err := os.Stat(string(*output)); err == nil && os.SameFile(source, target) {
		return fmt.Errorf("%q holds the code: write to another file", output)
	}
	return nil
}

func columnsOf(h *code.Matrix) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for v := 0; v < h.N() && yield(h.Col(v)); v++ {
		}
	}
}
