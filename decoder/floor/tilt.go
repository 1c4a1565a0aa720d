package floor

// A tilt of strength s gives a bit the LLR y with a chance in proportion to p(y)^(1−s)·p(−y)^s,
// where p is the channel's. At s = 1/2 the bit is as often wrong as right, and at 1 it is as if a 1
// were sent. This is defined on the values that the decoder receives, so it is exact on any channel.

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/ccm/ccm/decoder/internal/noise"
)

const (
	strengths = 44
	// spared is the chance that a bit is left as the channel gives it: the decoder often reaches
	// a set from errors on a part of it.
	spared = 0.06
)

// strengthOf rises from 0.1 to 1.5 in steps of 0.05, and then faster, to over 4.
func strengthOf(level int) float64 {
	return 0.1 + 0.05*float64(level) + 0.01*math.Pow(float64(max(level-28, 0)), 2)
}

// tilts are a channel's distributions at each level of strength.
type tilts struct {
	channel *noise.Channel
	values  []float64
	mean    float64 // of the channel's own LLR
	// AWGN in floating point is tilted in cells of this width about the values. For any other channel it is 0.
	cell float64

	means      [strengths]float64
	cumulative [strengths][]float64 // by value
	// logGain is the logarithm of a value's chance over that on the channel. A last entry of 0 serves punctured bits.
	logGain [strengths][]float64
}

// cellsPerDeviation is the fineness of those cells, which reach 12 deviations past the mean.
const cellsPerDeviation = 8

func newTilts(ch *noise.Channel) *tilts {
	values, chances := ch.Values()
	t := &tilts{channel: ch, values: values}
	if values == nil {
		t.cell = 2 / ch.Sigma / cellsPerDeviation
		limit := int(cellsPerDeviation * (1/ch.Sigma + 12))
		for k := -limit; k <= limit; k++ {
			values = append(values, float64(k)*t.cell)
		}
		t.values, chances = values, noise.Probabilities(cellsPerDeviation/ch.Sigma, cellsPerDeviation, limit)
	}
	logs := make([]float64, len(values))
	for i, chance := range chances {
		t.mean, logs[i] = t.mean+chance*values[i], math.Log(max(chance, 1e-300))
	}
	for level := range t.means {
		s, tilted, total := strengthOf(level), make([]float64, len(values)), 0.0
		for i := range tilted {
			tilted[i] = (1-s)*logs[i] + s*logs[len(logs)-1-i]
		}
		top := slices.Max(tilted)
		for i := range tilted {
			tilted[i] = math.Exp(tilted[i] - top)
			total += tilted[i]
		}
		sum := 0.0
		for i, x := range tilted {
			chance := spared*chances[i] + (1-spared)*x/total
			sum, t.means[level] = sum+chance, t.means[level]+chance*values[i]
			t.cumulative[level], t.logGain[level] = append(t.cumulative[level], sum), append(t.logGain[level], math.Log(max(chance, 1e-300))-logs[i])
		}
		t.logGain[level] = append(t.logGain[level], 0)
	}
	return t
}

// level returns the weakest level whose mean LLR is at most a given one, or nearly the least that there is.
func (t *tilts) level(mean float64) int {
	mean = max(mean, t.means[strengths-1]+0.03*(t.mean-t.means[strengths-1]))
	level := 0
	for level < strengths-1 && (t.means[level]+t.means[level+1])/2 > mean {
		level++
	}
	return level
}

func (t *tilts) draw(level int, random *rand.Rand) float64 {
	sums := t.cumulative[level]
	i, _ := slices.BinarySearch(sums, random.Float64()*sums[len(sums)-1])
	if t.cell == 0 {
		return t.values[i]
	}
	// Within its cell an LLR follows the channel, by rejection.
	deviations := func(llr float64) float64 { return math.Abs(llr*t.channel.Sigma/2 - 1/t.channel.Sigma) }
	least := max(deviations(t.values[i])-0.5/cellsPerDeviation, 0)
	for {
		llr := t.values[i] + (random.Float64()-0.5)*t.cell
		if z := deviations(llr); 2*random.ExpFloat64() >= z*z-least*least {
			return llr
		}
	}
}

// index returns the place of an LLR among the values.
func (t *tilts) index(llr float64) int {
	switch last := len(t.values) - 1; {
	case t.cell != 0:
		return int(max(0, min(float64(last), llr/t.cell+float64(last+1)/2)))
	case t.channel.Steps > 0 && last == 2*t.channel.Limit:
		return int(llr*t.channel.Steps) + t.channel.Limit
	}
	i, _ := slices.BinarySearch(t.values, llr)
	return i
}
