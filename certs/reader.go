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
	"unicode/utf8"
)

// These bound the memory and the time that one record can take.
const (
	maxLine       = 1 << 25
	maxBrackets   = 1 << 19
	maxCommas     = 1 << 22
	maxBlankLines = 1000
	maxDigits     = 2000
)

// maxLookahead bounds the search for damage behind a rejected line.
const maxLookahead = 1 << 30

const (
	gzipMagic     = "\x1f\x8b"
	byteOrderMark = "\ufeff"
)

// A reader yields the lines of a file.
type reader struct {
	ctx     context.Context
	source  io.Reader // of the text
	lines   *bufio.Scanner
	line    int // the number of the last line read
	records int // how many have been read
}

// A stream yields the records of one version, with one of lookahead.
type stream[R Record | MatrixRecord] struct {
	in    *reader
	visit func(*R) // may be nil
	ahead *R       // read but not yet taken, or nil
}

func newReader(ctx context.Context, in io.Reader) *reader {
	source := decompress(in)
	lines := bufio.NewScanner(source)
	lines.Buffer(make([]byte, 1<<16), maxLine)
	return &reader{ctx: ctx, source: source, lines: lines}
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
		fail(damage(err))
	}
	return text
}

// damage returns the error for a compressed file that cannot be read.
func damage(err error) error {
	return fmt.Errorf("the gzip file is damaged or cut short: %w", err)
}

func (r *reader) isCompressed() bool {
	_, isGzip := r.source.(*gzip.Reader)
	return isGzip
}

// unlessDamaged returns the rejection, unless the rest of a compressed file cannot be read.
// Damage garbles the text before the checksum shows it, and is no fault of the proof.
func (r *reader) unlessDamaged(rejection *Rejection) error {
	if !r.isCompressed() {
		return rejection
	}
	const step = 1 << 20
	for range maxLookahead / step {
		_, err := io.CopyN(io.Discard, r.source, step)
		switch {
		case err == io.EOF:
			return rejection
		case err != nil:
			return damage(err)
		case r.ctx.Err() != nil:
			return r.ctx.Err()
		}
	}
	return rejection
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
		if !utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0 {
			giveUp("not a certificate: line %d is binary, in UTF-16 or damaged, and must be text in UTF-8", r.line)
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
	case errors.Is(err, bufio.ErrTooLong):
		giveUp("line %d is beyond the limits: it is longer than %d bytes", r.line+1, maxLine)
	case err != nil && r.isCompressed():
		fail(damage(err))
	case err != nil:
		fail(err)
	}
	return more
}

// decode returns the record that the text spells.
func (s *stream[R]) decode(text []byte) *R {
	r, record := s.in, new(R)
	if err := json.Unmarshal(text, record); err != nil {
		r.reject("syntax", fmt.Sprintf("%.200s", err))
	}
	r.requireSpelling(text, encode(record))
	r.records++
	if s.visit != nil {
		s.visit(record)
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

// firstLine returns the text of the first record.
func (r *reader) firstLine() []byte { return bytes.TrimPrefix(r.text(), []byte(byteOrderMark)) }

// requireHeader takes the number of keys of a first record that versionOf has passed.
func (r *reader) requireHeader(hasClaim bool, keys int) {
	r.require(hasClaim && keys == 3, "syntax", "the first line must hold the format, the version and the claim, and no more")
}

// versionOf gives up unless the first line names this format and one of its versions. Any
// other file is not a wrong proof, but one that this checker cannot judge.
func versionOf(text []byte) int {
	if len(text) == 0 {
		giveUp("not a certificate: the file is empty")
	}
	var head struct {
		Format  string
		Version int
		Claim   json.RawMessage
	}
	err := json.Unmarshal(text, &head)
	if err != nil || head.Format != Format {
		giveUp("not a certificate: the first line is not a JSON object with the format %q", Format)
	}
	if head.Version != Version && head.Version != MatrixVersion {
		giveUp("the certificate has format version %d, and this checker reads versions %d and %d", head.Version, Version, MatrixVersion)
	}
	if head.Version == MatrixVersion && bytes.Contains(head.Claim, []byte(`"rsf"`)) {
		giveUp("not a certificate: it names format version %d, but has the claim of version %d", MatrixVersion, Version)
	}
	return head.Version
}

// peek returns the next record, which has exactly one key, without taking it.
func (s *stream[R]) peek() *R {
	if s.ahead == nil {
		text := s.in.text()
		s.in.require(text != nil, "end", "the file stops before its closing record")
		s.ahead = s.decode(text)
		s.in.require(countKeys(s.ahead) == 1, "syntax", "a record must have exactly one key")
	}
	return s.ahead
}

// next takes the next record.
func (s *stream[R]) next() *R {
	record := s.peek()
	s.ahead = nil
	return record
}

// requireEnd requires the last record that was read to be the closing one.
func (r *reader) requireEnd(end *End) {
	r.require(end != nil, "order", "the closing record is due, and this one belongs to no class or case")
	r.require(end.Records == r.records, "end", "the number of records is wrong")
}

// requireNoMore requires the end of the file.
func (r *reader) requireNoMore() {
	r.require(r.text() == nil, "end", "data follows the closing record")
}

// countKeys returns the number of fields that are set.
func countKeys[R Record | MatrixRecord](record *R) (keys int) {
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
