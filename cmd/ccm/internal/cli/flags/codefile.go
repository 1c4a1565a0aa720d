package flags

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/code/matfile"
)

// File is the flags that name a matrix in a file.
type File struct {
	Path   Text
	lift   int
	format *formatValue
}

// AddFile adds --code, --lift and --format.
func AddFile(cmd *cobra.Command) *File {
	f := new(File)
	cmd.Flags().Var(&f.Path, "code", "read the parity-check matrix from `FILE`, or - for standard input")
	cmd.Flags().Var(Bounded(&f.lift, 1, 1<<26), "lift", "the circulant size `Z` of a file of exponents")
	f.format = addFormatFlag(cmd, "the format `F` of --code (default: told from its content)")
	f.format.ofFiles = true
	return f
}

// Given reports whether any of the flags is.
func (f *File) Given() bool { return f.Path != "" || f.lift != 0 || f.format.file != "" }

// Load returns the code in the file.
func (f *File) Load(ctx context.Context, s *session.Session) (c *GivenCode, err error) {
	if f.Path == "" {
		return nil, errors.New("--lift and --format describe a matrix file: give --code FILE")
	}
	options := matfile.Options{Lift: f.lift}
	if f.format.file != "" {
		if options.Format, err = matfile.ParseFormat(string(f.format.file)); err != nil {
			return nil, err
		}
	}
	var file *matfile.File
	err = s.Read(string(f.Path), "reading", func(r io.Reader) (err error) {
		file, err = matfile.Read(ctx, r, options)
		return err
	})
	if err != nil {
		return nil, err
	}
	c = &GivenCode{Path: string(f.Path), Format: file.Format}
	if c.Code, err = file.Code(ctx); err != nil {
		return nil, err
	}
	for _, note := range file.Notes {
		c.Notes = append(c.Notes, "On reading the file: "+note+".")
	}
	return c, nil
}

// A formatValue is --format. A command with both a code and a decoder takes it
// once for each, since no file format looks like Qm.f.
type formatValue struct {
	ofFiles, ofNumbers bool // what the command takes
	file, numbers      Text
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
