package decoder

import (
	"fmt"
	"math"

	"github.com/ccm/ccm/code"
)

// Hardware returns a decoder of the kind that chips use, with settings that suit the matrix.
// It is layered min-sum, whose messages are wider than the channel's values, so that a single check
// can outvote those, and whose posteriors are wider still. Min-sum overrates what a check knows,
// and the more checks a bit has the more is taken off. A nil matrix counts as one of heavy columns.
func Hardware(h *code.Matrix) Options {
	lightest := math.MaxInt
	for v := 0; h != nil && v < h.N(); v++ {
		if weight := len(h.Col(v)); weight > 0 {
			lightest = min(lightest, weight)
		}
	}
	o := Options{Algorithm: MinSum, Schedule: Layered, Iterations: 20, Format: Format{6, 2}, ChannelBits: 7, PosteriorBits: 10}
	switch {
	case lightest <= 2:
		o.Scale, o.Offset = 0.875, 0.25
	case lightest <= 4:
		o.Scale = 0.75
	default:
		o.Scale = 0.625
	}
	o, _ = o.Resolve()
	return o
}

// hardwareFlags spells what Hardware returns for the command line.
func hardwareFlags(h *code.Matrix) string {
	o := Hardware(h)
	return fmt.Sprintf("--decoder %s --schedule %v --scale %v --offset %v --format %v --channel-bits %d --posterior-bits %d --iterations %d",
		o.Algorithm, o.Schedule, o.Scale, max(o.Offset, 0), o.Format, o.ChannelBits, o.PosteriorBits, o.Iterations)
}
