package noise

import (
	"bytes"
	"math"
	"testing"

	"github.com/ccm/ccm/decoder/internal/lanes"
)

var channels = []struct {
	mean, deviation float64
	limit           int
}{{47.4, 19.5, 31}, {10, 9, 31}, {100, 10, 31}, {0.01, 0.2, 31}, {3, 3, 7}, {1, 1, 1}, {1e6, 1e3, 31}}

// Summing over all 2^22 outcomes and the second draw gives back each
// probability, however small.
func TestTablesAreExact(t *testing.T) {
	for _, c := range channels {
		chances := Probabilities(c.mean, c.deviation, c.limit)
		s, units := New(chances, lanes.Portable), map[int8]float64{lanes.Again: 64}
		for cell := range s.alias.Own {
			threshold := float64(s.alias.High[cell])*256 + float64(s.alias.Low[cell])
			units[s.alias.Own[cell]] += threshold
			units[s.alias.Other[cell]] += 65535 - threshold
		}
		before := 0.0
		for i, want := range chances {
			got := (units[int8(i-c.limit)] + units[lanes.Again]*(s.rest[i]-before)/s.rest[2*c.limit]) / (1 << 22)
			if before = s.rest[i]; math.Abs(got-want) > 1e-9*want+1e-20 {
				t.Errorf("%v: %d has the chance %g, not %g", c, i-c.limit, got, want)
			}
		}
	}
}

func TestProbabilitiesKeepTheirTails(t *testing.T) {
	// Ten deviations below the mean, and one on either side of it.
	chances := Probabilities(9.5, 1, 1)
	if q10 := 7.619853024160526e-24; math.Abs(chances[0]/q10-1) > 1e-12 {
		t.Errorf("Q(10) is %g", chances[0])
	}
	if chances = Probabilities(0, 0.5, 1); math.Abs(chances[1]-0.6826894921370859) > 1e-15 || chances[0] != chances[2] {
		t.Errorf("a centred variable gives %v", chances)
	}
}

func TestKernelsDrawTheSameSamples(t *testing.T) {
	for _, c := range channels {
		chances := Probabilities(c.mean, c.deviation, c.limit)
		want, got := lanes.NewBlock(20_000), lanes.NewBlock(20_000)
		New(chances, lanes.Portable).Fill(want, Stream(1, 2, 3))
		for _, k := range lanes.Available() {
			if New(chances, k).Fill(got, Stream(1, 2, 3)); !bytes.Equal(got.Bytes(), want.Bytes()) {
				t.Errorf("%v: %s differs", c, k)
			}
		}
		seen := map[int8]float64{}
		for _, sample := range want.Bytes() {
			seen[int8(sample)]++
		}
		for i, chance := range chances {
			expected := chance * float64(len(want.Bytes()))
			if count := seen[int8(i-c.limit)]; math.Abs(count-expected) > 5*math.Sqrt(expected)+2 {
				t.Errorf("%v: %d came %v times, against %.1f", c, i-c.limit, count, expected)
			}
			delete(seen, int8(i-c.limit))
		}
		if len(seen) > 0 {
			t.Errorf("%v: values out of range: %v", c, seen)
		}
	}
}
