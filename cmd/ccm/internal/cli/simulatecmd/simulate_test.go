package simulatecmd

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/decoder/simulate"
)

// No sound certificate is ever contradicted, so this one is a stand-in.
func TestErrorInAnAbsentClassIsAContradiction(t *testing.T) {
	f, err := os.Open("../../../../../decoder/simulate/testdata/v1/tanner.json")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	r, err := simulate.Read(f)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range r.Points[0].Profile {
		s := new(session.Session)
		err := reportSimulation(s, r, func(a, b int) bool { return a == e.A && b == e.B })
		if errors.Is(err, session.ErrNo) != e.ConnectedAbsorbing || strings.HasPrefix(s.Out.String(), "CONTRADICTION") != e.ConnectedAbsorbing {
			t.Errorf("%v: %v\n%s", e.Class, err, &s.Out)
		}
	}
	if r.Points[0].Profile[0].Kind != simulate.Absorbing {
		t.Error("the sample has no absorbing set")
	}
}
