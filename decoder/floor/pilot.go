package floor

// Pilot rounds choose the shifts, the orbits' chances and the frames of each
// stratum. Their hits are then thrown away: a run whose plan is fixed before it
// starts has no bias, however poor the plan.

import (
	"math"
	"slices"
)

const (
	pilotRounds    = 3
	pilotFrames    = 256 // for each stratum in a round, on average
	fewestFrames   = 16  // for a stratum in any round
	shiftSteps     = 16
	evenInPilot    = 0.5 // of the frames are spread evenly, and the rest by deviation
	evenInEstimate = 0.2
)

// A pilot is what the rounds so far have shown of one stratum.
type pilot struct {
	*stratum
	frames uint64
	hits   []hit
}

// propose returns the best proposal known, with the mean and the deviation that
// the value of its frames is expected to have.
func (p *pilot) propose(sigma float64) (next proposal, mean, deviation float64) {
	next = proposal{stratum: p.stratum, cumulative: make([]float64, len(p.orbits))}
	total := 0.0
	for _, h := range p.hits {
		total += h.value
	}
	// Half the chance follows the hits. The half that follows the weights keeps
	// an orbit that the pilot missed from more than doubling the variance.
	for _, h := range p.hits {
		next.cumulative[h.orbit] += h.value / total
	}
	sum := 0.0
	for i, o := range p.orbits {
		sum += next.cumulative[i] + o.weight/p.weight
		next.cumulative[i] = sum
	}
	if len(p.hits) == 0 {
		next.biases = allShifts(sigma)
		return next, 0, 0
	}
	// The second moment is convex in the shift.
	low, high := 0.0, furthest(sigma)/sigma
	for high-low > 0.01 {
		if third := (high - low) / 3; p.moment(bias{shift: low + third}) < p.moment(bias{shift: high - third}) {
			high -= third
		} else {
			low += third
		}
	}
	// Hits with little noise, or with noise on few bits, are heavy and rare, so a
	// pilot tends to miss them. Weaker biases guard against that, in cheap frames.
	next.biases = []bias{{low, 0}, {low, 0}, {low - 1/math.Sqrt(float64(p.nodes)), 0}, {1.1 * low, 0.2}, {1.2 * low, 0.35}}
	mean = total / float64(p.frames)
	return next, mean, math.Sqrt(max(p.moment(next.biases...)-mean*mean, mean*mean))
}

// moment estimates the mean square of a frame's value under other biases.
func (p *pilot) moment(biases ...bias) (sum float64) {
	for _, h := range p.hits {
		sum += h.value * p.weight * likelihoodRatio(biases, h.noise)
	}
	return sum / float64(p.frames)
}

// furthest is the move that takes a bit's mean from 1 to −1, or to an LLR of −8 if that is further.
func furthest(sigma float64) float64 { return max(2, 1+4*sigma*sigma) }

// allShifts spans all plausible shifts, for a stratum of which nothing is known.
func allShifts(sigma float64) (biases []bias) {
	const least = 0.3
	for i := range shiftSteps {
		move := least + (furthest(sigma)-least)*float64(i)/(shiftSteps-1)
		biases = append(biases, bias{shift: move / sigma})
	}
	return biases
}

// allocate divides at most total frames, which is at least fewestFrames for each
// stratum. Frames in proportion to the deviations give the least variance.
func allocate(total uint64, deviations []float64, even float64) []uint64 {
	n, sum := float64(len(deviations)), 0.0
	for _, d := range deviations {
		sum += d
	}
	counts := slices.Repeat([]uint64{fewestFrames}, len(deviations))
	spare := float64(total) - fewestFrames*n
	for i, d := range deviations {
		share := 1 / n
		if sum > 0 {
			share = even/n + (1-even)*d/sum
		}
		counts[i] += uint64(spare * share)
	}
	return counts
}
