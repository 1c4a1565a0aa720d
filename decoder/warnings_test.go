package decoder

import (
	"slices"
	"strings"
	"testing"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/internal/testenv"
)

// The warning counts exactly the light columns on which the decoder itself gives up.
func TestWarningsCountTheBitsThatStayWrong(t *testing.T) {
	// Columns 0, 1 and 2 have weights 1, 2 and 3, and share each check with strong bits only.
	columns := [][]int{{0}, {1, 2}, {3, 4, 5}}
	for check := range 6 {
		columns = append(columns, []int{check, 6, 7, 8, 9})
	}
	h := testenv.Must(code.NewMatrix(10, columns))
	c := testenv.Must(code.FromMatrix(t.Context(), h))
	for _, test := range []struct {
		options Options
		want    string
	}{{Options{}, "Warning: 2 columns"}, {Options{PhiZero: 4}, "Warning: 1 columns"}} {
		stuck := byte('0')
		for v := range 3 {
			llr := slices.Repeat([]float64{7.75}, h.N())
			llr[v] = -7.75
			if result := testenv.Must(testenv.Must(New(h, test.options)).Decode(t.Context(), llr)); slices.Contains(result.Ones, v) {
				stuck++
			}
		}
		if got := test.options.Warnings(c); got == nil || !strings.HasPrefix(got[0], test.want) || !strings.Contains(test.want, string(stuck)) {
			t.Errorf("%+v: %c bits stay wrong, and the warnings are %q", test.options, stuck, got)
		}
	}
	if got := (Options{Algorithm: MinSum}).Warnings(c); got != nil {
		t.Errorf("min-sum gets %q", got)
	}
}
