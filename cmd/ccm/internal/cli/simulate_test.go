package cli

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ccm/ccm/decoder/simulate"
)

// No sound certificate is ever contradicted, so this one is a stand-in.
func TestErrorInAnAbsentClassIsAContradiction(t *testing.T) {
	f, err := os.Open("../../../../decoder/simulate/testdata/v1/tanner.json")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	r, err := simulate.Read(f)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range r.Points[0].Profile {
		s := new(session)
		err := s.reportSimulation(r, func(a, b int) bool { return a == e.A && b == e.B })
		if errors.Is(err, errNo) != e.ConnectedAbsorbing || strings.HasPrefix(s.out.String(), "CONTRADICTION") != e.ConnectedAbsorbing {
			t.Errorf("%v: %v\n%s", e.Class, err, &s.out)
		}
	}
	if r.Points[0].Profile[0].Kind != simulate.Absorbing {
		t.Error("the sample has no absorbing set")
	}
}

func TestEbN0Ranges(t *testing.T) {
	var v ebn0List
	if err := v.Set("[5, 4:0.1:4.35, −1, 010]"); err != nil || !slices.Equal(v, ebn0List{-1, 4, 4.1, 4.2, 4.3, 5, 10}) {
		t.Errorf("got %v, %v", v, err)
	}
}

func FuzzEbN0List(f *testing.F) {
	for _, text := range []string{"4:0.1:5", "1,2", "0:1e-99:1", "-.5e1 3."} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var v ebn0List
		if v.Set(text) == nil && (len(v) == 0 || len(v) > maxEbN0Values || !slices.IsSorted(v)) {
			t.Errorf("%q gives %v", text, v)
		}
	})
}
