package guard

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

const (
	fewestInOneRow = 6  // fewer numbers on a single line are no matrix
	amidAnyText    = 64 // so many numbers in rows are one, whatever surrounds them
)

// looksLikeMatrix reports whether the start of a text is mainly rows of whole
// numbers. It asks less than matfile.Read, which needs all of a file and often its
// circulant size: a matrix that the reader refuses is still someone's work.
func looksLikeMatrix(text string) bool {
	var rows, inRows, outside int
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = strings.TrimSpace(line); line == "" || strings.ContainsAny(line[:1], "#%/*") {
			continue // a comment
		}
		if numbers, words := countItems(line); numbers >= 2 && numbers >= 2*words {
			rows, inRows = rows+1, inRows+numbers
		} else {
			outside += words
		}
	}
	return inRows >= amidAnyText || inRows >= outside && (rows >= 2 || inRows >= fewestInOneRow)
}

// countItems counts the whole numbers of a line, and its other words. Marks such as
// the dash of a zero block are neither.
func countItems(line string) (numbers, words int) {
	isSeparator := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;|&=()[]{}"'\`, r) }
	for item := range strings.FieldsFuncSeq(line, isSeparator) {
		x, err := strconv.ParseFloat(strings.TrimPrefix(item, "−"), 64)
		switch {
		case len(item) > 2 && strings.Trim(item, "01") == "":
			numbers += len(item) // a dense row needs no spaces
		case strings.EqualFold(item, "true"), strings.EqualFold(item, "false"), err == nil && x == math.Trunc(x), strings.Trim(item, "+") == item && strings.Trim(item, "0123456789+") == "":
			numbers++
		case strings.ContainsFunc(item, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }):
			words++
		}
	}
	return numbers, words
}
