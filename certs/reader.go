package certs

// The reader turns lines into records. It accepts one spelling of each record,
// so that a person who reads the claim sees what the checker sees.

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"reflect"
)

// These bound the memory and the time that one record can take.
const (
	maxLine       = 1 << 25
	maxBrackets   = 1 << 19
	maxCommas     = 1 << 22
	maxBlankLines = 1000
	maxDigits     = 2000
)

const (
	gzipMagic     = "\x1f\x8b"
	byteOrderMark = "\ufeff"
)

// A reader yields records with one of lookahead.
type reader struct {
	ctx     context.Context
	lines   *bufio.Scanner
	visit   func(*Record)
	line    int     // the number of the last line read
	records int     // how many have been read
	ahead   *Record // read but not yet taken, or nil
}

func newReader(ctx context.Context, in io.Reader, visit func(*Record)) *reader {
	lines := bufio.NewScanner(decompress(in))
	lines.Buffer(make([]byte, 1<<16), maxLine)
	return &reader{ctx: ctx, lines: lines, visit: visit}
}

// decompress returns the text of a file that is plain or compressed with gzip.
func decompress(in io.Reader) io.Reader {
	buffered := bufio.NewReader(in)
	magic, err := buffered.Peek(len(gzipMagic))
	if err != nil && err != io.EOF {
		fail(err)
	}
	if string(magic) != gzipMagic {
		return buffered
	}
	text, err := gzip.NewReader(buffered)
	if err != nil {
		giveUp("not a certificate: %w", err)
	}
	return text
}

// text returns the next line that is not blank, or nil at the end of the file.
func (r *reader) text() []byte {
	for blanks := 0; r.scan(); blanks++ {
		r.poll()
		r.line++
		text := bytes.Trim(r.lines.Bytes(), " \t\r")
		brackets := bytes.Count(text, []byte("{")) + bytes.Count(text, []byte("["))
		commas := bytes.Count(text, []byte(","))
		if blanks > maxBlankLines || brackets > maxBrackets || commas > maxCommas {
			giveUp("line %d is beyond the limits: too many commas, brackets or blank lines", r.line)
		}
		if len(text) > 0 {
			return text
		}
	}
	return nil
}

// scan advances by one line, and reports whether there was one. It looks for an
// error first, since a scanner hands out the part of a line before a failed read.
func (r *reader) scan() bool {
	more := r.lines.Scan()
	err := r.lines.Err()
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		r.reject("end", "the compressed file is cut short")
	case errors.Is(err, bufio.ErrTooLong):
		giveUp("line %d is beyond the limits: it is longer than %d bytes", r.line+1, maxLine)
	case err != nil:
		fail(err)
	}
	return more
}

// decode returns the record that the text spells.
func (r *reader) decode(text []byte) *Record {
	record := new(Record)
	if err := json.Unmarshal(text, record); err != nil {
		r.reject("syntax", fmt.Sprintf("%.200s", err))
	}
	r.requireSpelling(text, encode(record))
	r.records++
	if r.visit != nil {
		r.visit(record)
	}
	return record
}

// requireSpelling requires the text to be the canonical one, apart from spaces.
// That rules out unknown, repeated and miscased keys, which encoding/json allows.
func (r *reader) requireSpelling(text []byte, canonical string) {
	if string(text) == canonical {
		return
	}
	// On a terminal, a carriage return would hide what stands before it.
	r.require(!bytes.ContainsRune(text, '\r'), "syntax", "a carriage return is inside the record")
	var compact bytes.Buffer
	err := json.Compact(&compact, text)
	onlySpacesDiffer := err == nil && compact.String() == canonical
	r.require(onlySpacesDiffer, "syntax", "a key is unknown, repeated, missing, empty or out of order")
}

// encode returns the one spelling of a value. So two values agree in every key
// exactly if their encodings are equal.
func encode[T any](value T) string {
	text, _ := json.Marshal(value) // the record types hold nothing that can fail
	return string(text)
}

// header reads the first record and returns its claim.
func (r *reader) header() *Claim {
	text := bytes.TrimPrefix(r.text(), []byte(byteOrderMark))
	recognise(text)
	record := r.decode(text)
	hasClaim := record.Claim != nil
	hasNoMore := *record == Record{Format: Format, Version: Version, Claim: record.Claim}
	r.require(hasClaim && hasNoMore, "syntax", "the first line must hold the format, the version and the claim, and no more")
	return record.Claim
}

// recognise gives up unless the first line names this format and version. Any
// other file is not a wrong proof, but one that this checker cannot judge.
func recognise(text []byte) {
	if len(text) == 0 {
		giveUp("not a certificate: the file is empty")
	}
	if bytes.IndexByte(text, 0) >= 0 {
		giveUp("not a certificate: the file is binary or in UTF-16, and must be in UTF-8")
	}
	var head struct {
		Format  string
		Version int
	}
	err := json.Unmarshal(text, &head)
	if err != nil || head.Format != Format {
		giveUp("not a certificate: the first line is not a JSON object with the format %q", Format)
	}
	if head.Version != Version {
		giveUp("the certificate has format version %d, and this checker reads version %d", head.Version, Version)
	}
}

// peek returns the next record, which has exactly one key, without taking it.
func (r *reader) peek() *Record {
	if r.ahead == nil {
		text := r.text()
		r.require(text != nil, "end", "the file stops before its closing record")
		r.ahead = r.decode(text)
		r.require(countKeys(r.ahead) == 1, "syntax", "a record must have exactly one key")
	}
	return r.ahead
}

// next takes the next record.
func (r *reader) next() *Record {
	record := r.peek()
	r.ahead = nil
	return record
}

// countKeys returns the number of fields that are set.
func countKeys(record *Record) (keys int) {
	fields := reflect.ValueOf(record).Elem()
	for i := range fields.NumField() {
		if !fields.Field(i).IsZero() {
			keys++
		}
	}
	return keys
}

// integer requires the one spelling of an integer, and returns its value. So
// Numbers that have passed here are equal as integers only if equal as strings.
func (r *reader) integer(text Number) *big.Int {
	r.require(len(text) <= maxDigits, "syntax", "a number is too long")
	n, isInteger := new(big.Int).SetString(string(text), 10)
	isPlain := isInteger && number(n) == text
	r.require(isPlain, "syntax", "a number is not a plain decimal integer")
	return n
}

// number returns the one spelling of an integer.
func number(n *big.Int) Number { return Number(n.String()) }
