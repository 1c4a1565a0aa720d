package matfile

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ccm/ccm/code"
)

// checkRoundTrips writes the file in every format of text, and in any others given.
func checkRoundTrips(t rapid.TB, f *File, others ...Format) {
	t.Helper()
	for _, format := range append([]Format{Alist, QC, MatrixMarket, Dense}, others...) {
		want := File{Matrix: f.Matrix, Format: format}
		if format == QC {
			want.Z, want.Punctured = max(f.Z, 1), f.Punctured
		}
		var text strings.Builder
		if err := Write(&text, &want); err != nil {
			t.Fatalf("%s: %v", format, err)
		}
		got, err := read(text.String(), Options{})
		if err != nil {
			t.Fatalf("%s: %v\n%s", format, err, &text)
		}
		if !got.Matrix.Equal(want.Matrix) || got.Format != format || got.Z != want.Z || !slices.Equal(got.Punctured, want.Punctured) {
			t.Fatalf("%s reads back as %+v:\n%s", format, got, &text)
		}
	}
}

func newMatrix(t rapid.TB, m int, columns [][]int) *code.Matrix {
	h, err := code.NewMatrix(m, columns)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestEveryTinyMatrixReadsBack(t *testing.T) {
	for m := 1; m <= 10; m++ {
		for n := 1; m*n <= 10; n++ {
			for bits := range 1 << (m * n) {
				columns := make([][]int, n)
				for i := range m * n {
					if bits>>i&1 == 1 {
						columns[i/m] = append(columns[i/m], i%m)
					}
				}
				checkRoundTrips(t, &File{Matrix: newMatrix(t, m, columns)})
			}
		}
	}
}

// An index such as 100, alone on its line, is not a row of bits.
func TestIndexOfBinaryDigits(t *testing.T) {
	checkRoundTrips(t, &File{Matrix: newMatrix(t, 100, [][]int{{99}})})
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows, cols, z := rapid.IntRange(1, 12).Draw(t, "rows"), rapid.IntRange(1, 12).Draw(t, "cols"), rapid.IntRange(1, 11).Draw(t, "z")
		f := File{Z: z}
		columns := make([][]int, cols*z)
		for _, x := range rapid.SliceOfDistinct(rapid.IntRange(0, rows*cols*z-1), rapid.ID).Draw(t, "circulants") {
			for i := range z {
				v := x/z%cols*z + (i+x)%z
				columns[v] = append(columns[v], x/z/cols*z+i)
			}
		}
		for v := 0; v < cols*z; v += z {
			if rapid.Bool().Draw(t, "punctured") {
				for k := range z {
					f.Punctured = append(f.Punctured, v+k)
				}
			}
		}
		f.Matrix = newMatrix(t, rows*z, columns)
		checkRoundTrips(t, &f, MATLAB, NPZ)
	})
}

func TestWriteRefuses(t *testing.T) {
	identity := newMatrix(t, 4, [][]int{{0}, {1}, {2}, {3}})
	for want, f := range map[string]File{
		"row 1 is not a shift": {Matrix: newMatrix(t, 2, [][]int{{0, 1}, {}}), Format: QC, Z: 2},
		"3 by 3":               {Matrix: identity, Format: QC, Z: 3},
		"circulant size":       {Matrix: identity, Format: QC},
		"whole blocks":         {Matrix: identity, Format: QC, Z: 2, Punctured: []int{0, 3}},
		"choose alist":         {Matrix: identity, Format: Exponents},
		"0 rows":               {Matrix: newMatrix(t, 0, [][]int{{}}), Format: Alist},
		"more compact":         {Matrix: newMatrix(t, 20000, make([][]int, 20000)), Format: Dense},
	} {
		var text strings.Builder
		if err := Write(&text, &f); err == nil || !strings.Contains(err.Error(), want) || text.Len() > 0 {
			t.Errorf("got %v and %d bytes, want an error with %q", err, text.Len(), want)
		}
	}
}

func TestFormatOf(t *testing.T) {
	for name, want := range map[string]Format{"a.b.alist": Alist, "H.QC.GZ": QC, "h.mtx": MatrixMarket, "h.txt": Dense, "h.gz": "", "qc": ""} {
		if got, ok := FormatOf(name); got != want || ok != (want != "") {
			t.Errorf("%s: got %q, %t", name, got, ok)
		}
	}
}
