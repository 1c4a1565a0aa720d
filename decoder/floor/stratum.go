package floor

// A frame aims at one set S, and counts only if its wrong bits are exactly S.
// Those events are disjoint, so their probabilities add. Moving the mean of a
// bit's noise z by m deviations multiplies its density by exactly exp(mz − m²/2).

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/ccm/ccm/code"
)

// A stratum is some orbits of one class that are likely to trap the decoder alike.
type stratum struct {
	*symmetry
	class  int // its index in the report
	nodes  int
	orbits []orbit
	weight float64 // of them all
}

// kinds is the number of strata of a class: sets with 0, 1, and more neighbours
// that they tend to turn wrong.
const kinds = 3

func (c *census) strata(h *code.Matrix, class int) []stratum {
	strata := make([]stratum, kinds)
	for _, o := range c.orbits {
		s := &strata[min(c.swayed(h, o.positions), kinds-1)]
		*s = stratum{c.symmetry, class, len(o.positions), append(s.orbits, o), s.weight + o.weight}
	}
	return slices.DeleteFunc(strata, func(s stratum) bool { return s.orbits == nil })
}

// swayed counts the columns with over half their checks among a set's odd ones.
func (s *symmetry) swayed(h *code.Matrix, positions []int) (count int) {
	var columns []int
	for _, v := range positions {
		columns = append(columns, s.columns[v])
	}
	var near []int32
	for _, c := range oddChecks(h, columns) {
		near = append(near, h.Row(int(c))...)
	}
	eachRun(near, func(v int32, times int) {
		if 2*times > len(h.Col(int(v))) {
			count++
		}
	})
	return count
}

// eachRun sorts the values, and visits each with the times that it occurs.
func eachRun(values []int32, visit func(value int32, times int)) {
	slices.Sort(values)
	for from, i := 0, 1; i <= len(values); i++ {
		if i == len(values) || values[i] != values[from] {
			visit(values[from], i-from)
			from = i
		}
	}
}

// A bias moves the noise on a set's bits towards error by shift deviations. It
// leaves out each bit with probability spare: the decoder often reaches a set
// from errors on a part of it, which shifting every bit would hardly ever draw.
type bias struct{ shift, spare float64 }

// A proposal is how the frames of a stratum are drawn.
type proposal struct {
	*stratum
	biases     []bias    // a frame takes one at random
	cumulative []float64 // a frame takes an orbit in proportion to its step here
}

// A shot is one draw from a proposal.
type shot struct {
	orbit   int
	columns []int     // of the set, ascending
	llr     []float64 // of each column; 0 if it is punctured
	noise   []float64 // on the bits that are sent, in deviations towards error
}

// aim draws into s. It takes a random set of the orbit and not a fixed one, since
// puncturing and the order of soft-XOR need not respect the symmetry.
func (p *proposal) aim(s *shot, ch *channel, random *rand.Rand) {
	last := len(p.cumulative) - 1
	s.orbit, _ = slices.BinarySearch(p.cumulative, random.Float64()*p.cumulative[last])
	s.columns = p.image(s.columns[:0], p.orbits[s.orbit].positions, random)
	slices.Sort(s.columns)
	b := p.biases[random.IntN(len(p.biases))]
	s.llr, s.noise = s.llr[:0], s.noise[:0]
	for _, v := range s.columns {
		llr := 0.0
		if !ch.punctured[v] {
			z := random.NormFloat64()
			if random.Float64() >= b.spare {
				z += b.shift
			}
			s.noise = append(s.noise, z)
			llr = 2 * (1 - ch.config.Sigma*z) / (ch.config.Sigma * ch.config.Sigma)
		}
		s.llr = append(s.llr, llr)
	}
}

// value is what a shot adds if it hits. Its mean over all shots is the
// probability that a frame ends in a set of the stratum.
func (p *proposal) value(s *shot) float64 {
	step := p.cumulative[s.orbit]
	if s.orbit > 0 {
		step -= p.cumulative[s.orbit-1]
	}
	sets := p.orbits[s.orbit].weight * p.cumulative[len(p.cumulative)-1] / step
	return sets * likelihoodRatio(p.biases, s.noise)
}

// likelihoodRatio is the channel's density over that of an even mixture of biases.
func likelihoodRatio(biases []bias, noise []float64) float64 {
	sum := 0.0
	for _, b := range biases {
		sum += b.gain(noise)
	}
	return float64(len(biases)) / sum
}

// gain is the density under the bias over the channel's.
func (b bias) gain(noise []float64) float64 {
	product, exponent := 1.0, 0.0
	for _, z := range noise {
		x := b.shift * (z - b.shift/2)
		if b.spare == 0 {
			exponent += x
		} else {
			product *= b.spare + (1-b.spare)*math.Exp(x)
		}
	}
	return product * math.Exp(exponent)
}
