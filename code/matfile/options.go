package matfile

import (
	"errors"
	"fmt"
)

// Options say what a file does not. Messages call each by its flag in the command.
type Options struct {
	Lift   int    // --lift: the circulant size, or 0 if none is given
	Format Format // --format: "" tells the format from the content

	// Name (--name) picks one of several matrices, by its name or its number from 1.
	// "all" takes groups of rows as one matrix.
	Name string

	Heading    Answer // --first-row heading or data
	Labels     Answer // --first-column labels or data
	Puncturing Answer // --last-row puncturing or data
	FromZero   Answer // --index-base 0 or 1

	// ZeroBlock (--zero-block) is a further number or word that marks a zero block.
	// "blank" is an empty cell, and "none" says that there is no further mark.
	ZeroBlock string

	// ScaleFrom (--scale-from) is the circulant size Z0 for which the shifts are
	// written: s becomes floor(s*Lift/Z0). With NoScaling or 0 it becomes s mod Lift.
	ScaleFrom int

	Length int // --length: the columns of the code of an address table
}

// An Answer settles a doubt about a file, either way.
type Answer uint8

// The answers.
const (
	Unsaid Answer = iota
	Yes
	No
)

// NoScaling, as Options.ScaleFrom, confirms that shifts are to be reduced.
const NoScaling = -1

// The values of Options.Name and Options.ZeroBlock that have a meaning of their own.
const (
	allRows   = "all"
	blankMark = "blank"
	noMark    = "none"
)

// check refuses what is wrong whatever the file, and gives Format its proper name.
func (o *Options) check() (err error) {
	switch {
	case o.Lift < 0 || o.Lift > maxSide:
		return fmt.Errorf("--lift %d is out of range: a circulant size is from 1 to %d", o.Lift, maxSide)
	case o.ScaleFrom < NoScaling || o.ScaleFrom > maxSide:
		return fmt.Errorf("--scale-from %d is out of range: a circulant size is from 1 to %d", o.ScaleFrom, maxSide)
	case o.ScaleFrom > 0 && o.Lift == 0:
		return errors.New("--scale-from needs --lift Z, the circulant size to scale to")
	case o.Length < 0 || o.Length > maxSide:
		return fmt.Errorf("--length %d is out of range: a code has from 1 to %d columns", o.Length, maxSide)
	case max(o.Heading, o.Labels, o.Puncturing, o.FromZero) > No:
		return errors.New("an answer is Unsaid, Yes or No")
	case o.Format != "":
		o.Format, err = ParseFormat(string(o.Format))
	}
	return err
}

// hasMark reports whether ZeroBlock names a number or a word.
func (o *Options) hasMark() bool {
	return o.ZeroBlock != "" && o.ZeroBlock != noMark && o.ZeroBlock != blankMark
}

// suit refuses an option that would have no effect in the format, since whoever
// gave it expects another matrix.
func (o *Options) suit(f Format) error {
	shifts := f == QC || f == Exponents
	indices := f == Alist || f == RowLists || f == ColumnLists || f == Triplets || f == Edges
	flag := ""
	switch {
	case o.Lift != 0 && !shifts && f != Table3GPP && f != Triplets && f != Addresses:
		return needlessLift(f)
	case o.Puncturing == Yes && !shifts:
		flag = "--last-row puncturing"
	case o.hasMark() && !shifts:
		flag = "--zero-block"
	case o.ScaleFrom > 0 && !shifts && f != Triplets:
		flag = "--scale-from"
	case o.FromZero != Unsaid && !indices:
		flag = "--index-base"
	case o.Length != 0 && f != Addresses:
		flag = "--length"
	default:
		return nil
	}
	return fmt.Errorf("%s does not apply to this file (%s): leave it out", flag, f)
}

func needlessLift(f Format) error {
	return fmt.Errorf("--lift is for a matrix of shifts, but this file (%s) gives every one of the matrix: leave it out", f)
}
