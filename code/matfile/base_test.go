package matfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ccm/ccm/code"
)

// baseText writes a base graph in the plainest way.
func baseText(base *code.Base) string {
	cells := make([]string, base.M()*base.N())
	for _, c := range base.Circulants() {
		cells[c.Row*base.N()+c.Column] += "+" + strings.Replace(fmt.Sprint(c.Shift), "-1", "*", 1)
	}
	var rows []string
	for row := range slices.Chunk(cells, base.N()) {
		for i, cell := range row {
			row[i] = cmp.Or(strings.TrimPrefix(cell, "+"), "-")
		}
		rows = append(rows, strings.Join(row, " "))
	}
	return strings.Join(rows, "\n")
}

var goodBases = []struct{ text, want, note string }{
	{"* 0 -1\n? 3&* *+*\n", "* 0 -\n* *+3 *+*", ""},
	{"\ufeffB = [* 0 .; * 3 + * −1]; % a comment\r\n", "* 0 -\n* *+3 -", ""},
	{"*,,1\n*,2,*\n", "* - 1\n* 2 *", ""},
	{"*,*,,\n*,2,*,\n", "* * -\n* 2 *", ""},
	{"1 . 1\n1 1 1\n", "* - *\n* * *", "only the places"},
	{"*;-;1\n*;2;*\n", "* - 1\n* 2 *", ""},
	{"[[1, 1, 0],\n [0, 1, 1]]\n", "* * -\n- * *", "number of circulants"},
	{"[[1, 1, 0], [0, 1, 1]]\n", "* * -\n- * *", "number of circulants"},
	{"4 2\n1 2 1 0\n2 1 1 3\n", "* *+* * -\n*+* * * *+*+*", "line 1 as the size"},
	{"0 1 3 7\n0 2 11 5\n", "* * * *\n* * * *", "only the places"},
	{"0 1 -1\n0 -1 2&3\n", "* * -\n* - *+*", "only the places"},
	{"3 2 5\n0 1 2\n0 0 0\n", "* * *\n* * *", "only the places"},
	{"4 1 5\n0 1 2 -1\n\n0 1 1 1\n", "* * * -", "puncturing"},
	{"3 3\n", "*+*+* *+*+*", "number of circulants"},
}

var badBases = []struct{ text, want string }{
	{"", "no base graph"},
	{"* *\n* * *\n", "line 1: this row has 2 entries"},
	{"2,,1\n1,1,1\n", "may count edges or be shifts"},
	{"* a\n", "no entry"},
	{"* 1+\n", "no entry"},
	{"* -2\n", "no entry"},
	{"4 3\n* * * *\n* * * *\n", "but 2 rows"},
	{"0 0\n0 0\n", "not 0"},
	{"\x93NUMPY\x01\x00", "plain text"},
	{strings.Repeat("* ", 5000), "beyond the limits"},
	{strings.Repeat("*\n", 5000), "beyond the limits"},
	{strings.Repeat(strings.Repeat("6 ", 4000)+"\n", 2), "beyond the limits"},
}

func TestReadBase(t *testing.T) {
	for _, c := range goodBases {
		base, notes, err := ReadBase(t.Context(), strings.NewReader(c.text))
		if err != nil || baseText(base) != c.want || !strings.Contains(fmt.Sprint(notes), c.note) || (c.note == "") != (notes == nil) {
			t.Errorf("%q gives %v, %q and %v", c.text, base, notes, err)
		}
	}
	for _, c := range badBases {
		if _, _, err := ReadBase(t.Context(), strings.NewReader(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q gives %v, want %q", c.text, err, c.want)
		}
	}
}

func FuzzReadBase(f *testing.F) {
	for _, c := range goodBases {
		f.Add(c.text)
	}
	for _, c := range badBases[:9] {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		base, _, err := ReadBase(t.Context(), strings.NewReader(text))
		if err != nil || base.M()*base.N() > 1<<16 {
			return
		}
		// The size comes first, or a first row of fixed shifts could be taken for it.
		written := fmt.Sprintf("%d %d\n%s", base.N(), base.M(), baseText(base))
		if again, _, err := ReadBase(t.Context(), strings.NewReader(written)); err != nil || baseText(again) != baseText(base) {
			t.Errorf("%q does not read back: %v", written, err)
		}
	})
}
