// Package matfile reads and writes parity-check matrices in the files that
// designers hold: alist, quasi-cyclic (.qc), bare exponent matrices, the 3GPP
// base graph tables, MatrixMarket and dense 0/1.
//
// The format is told from the content. A file that is ambiguous or inconsistent
// is an error that names the line, and whatever was assumed is in File.Notes.
// A shift s puts the one of row i of its block in column (i+s) mod Z.
//
// A file holds at most 256 MiB of text, and a matrix has 1 to 2^24 rows,
// 1 to 2^24 columns and at most 2^26 ones.
package matfile

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/ccm/ccm/code"
)

const (
	maxText  = 1 << 28
	maxSide  = 1 << 24
	maxOnes  = 1 << 26
	maxLines = 2*maxSide + 1024 // the largest alist, with room for comments
)

// A Format is a way to write a matrix as text.
type Format string

// The formats. Exponents and Table3GPP are only read, and need Options.Lift.
const (
	Alist        Format = "alist"
	QC           Format = "qc"
	Exponents    Format = "exponents"
	Table3GPP    Format = "3gpp"
	MatrixMarket Format = "mtx"
	Dense        Format = "dense"
)

// ParseFormat returns the format of that name, in either case.
// MatrixMarket is "mtx" or "matrixmarket".
func ParseFormat(name string) (Format, error) {
	switch f := Format(strings.ToLower(name)); f {
	case Alist, QC, Exponents, Table3GPP, MatrixMarket, Dense:
		return f, nil
	case "matrixmarket":
		return MatrixMarket, nil
	}
	return "", fmt.Errorf("unknown format %q: the formats are alist, qc, exponents, 3gpp, mtx and dense", name)
}

// FormatOf returns the format in which to write a file, by its extension:
// .alist, .qc, .mtx or .mm, and .dense or .txt. A final .gz is ignored.
func FormatOf(fileName string) (Format, bool) {
	switch filepath.Ext(strings.TrimSuffix(strings.ToLower(fileName), ".gz")) {
	case ".alist":
		return Alist, true
	case ".qc":
		return QC, true
	case ".mtx", ".mm":
		return MatrixMarket, true
	case ".dense", ".txt":
		return Dense, true
	}
	return "", false
}

// Options say what a file does not. Errors call them --lift and --format.
type Options struct {
	Lift   int    // the circulant size, or 0 if none is given
	Format Format // "" tells the format from the content
}

// A File is a matrix and what its file says about it.
type File struct {
	Matrix    *code.Matrix
	Format    Format
	Z         int      // the circulant size that the file or Options.Lift states, else 0
	Punctured []int    // the columns that are not sent, ascending
	Notes     []string // what was assumed in reading, or what FileOf leaves out
}

// errorAt returns an error about a line of the file, counted from 1.
func errorAt(line int32, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// quote shows the start of a piece of the file, with control characters escaped.
func quote(s string) string {
	const most = 60
	count := 0
	for i := range s {
		if count++; count > most {
			return fmt.Sprintf("%q…", s[:i])
		}
	}
	return fmt.Sprintf("%q", s)
}
