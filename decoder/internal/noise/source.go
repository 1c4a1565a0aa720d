package noise

// A Source draws values straight from their distribution. Each sample takes three random
// bytes, for Walker's alias method with 64 cells: one picks a cell, and two are compared with
// its threshold. Equality, once in 65536, sends the sample to a second draw from all that
// those 22 bits cannot express. So the tails are intact, down to a probability of about 2^−69.
//
// Where too many values are likely for the cells, these hold every fourth one, and a fourth
// byte spreads it over its neighbours. The second draw makes up the small difference.

import (
	"bytes"
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/ccm/ccm/decoder/internal/lanes"
)

const (
	cells   = len(lanes.Alias{}.Other)
	perCell = 1<<16 - 1
	spacing = 4 // of the values that are spread
)

// A Source draws values between −lanes.MaxLimit and lanes.MaxLimit. It is safe
// for concurrent use.
type Source struct {
	alias  lanes.Alias
	rest   []float64 // the second draw's cumulative weights
	kernel lanes.Kernel
}

// A base is a value in the table, and its chance.
type base struct {
	value  int
	chance float64
}

// NewSource needs a fixed-point format that fits a lane. The kernel changes its speed, not its samples.
func NewSource(ch *Channel, kernel lanes.Kernel) *Source {
	s, chances := &Source{kernel: kernel}, make([]float64, 2*ch.Limit+1)
	values, ofValues := ch.Values()
	for i, llr := range values {
		chances[ch.Round(llr)+ch.Limit] = ofValues[i]
	}
	bases, missed := likeliest(chances)
	if s.alias.Spread = missed > 1e-4; s.alias.Spread {
		for i := range s.alias.Steps {
			s.alias.Steps[i], s.alias.Limit[i] = int8(i%spacing+i/spacing%spacing), int8(ch.Limit)
		}
		bases = s.spreadBases(ch, chances)
	}
	// Of the 2^22 outcomes, the table has all but one in each cell. Rounding down
	// leaves it up to as many to spare, which then lead to the second draw too.
	var units [cells]int
	units[cells-1] = cells * perCell
	given := make([]float64, len(chances))
	for i, b := range bases {
		units[i] = int(b.chance * float64(cells*perCell))
		units[cells-1] -= units[i]
		s.scatter(given, b.value, float64(units[i]))
	}
	total := 0.0
	for i, chance := range chances {
		total += max(float64(chance*(1<<22))-given[i], 0)
		s.rest = append(s.rest, total)
	}
	s.fillCells(bases, units)
	return s
}

// likeliest returns as many values as the table has room for, ascending, and the chance of the others.
func likeliest(chances []float64) (bases []base, missed float64) {
	for i, chance := range chances {
		bases = append(bases, base{i - len(chances)/2, chance})
	}
	slices.SortStableFunc(bases, func(a, b base) int { return cmp.Compare(b.chance, a.chance) })
	kept := min(len(bases), cells-1)
	for _, b := range bases[kept:] {
		missed += b.chance
	}
	return slices.SortedFunc(slices.Values(bases[:kept]), func(a, b base) int { return a.value - b.value }), missed
}

// scatter adds a weight to the values that a base leads to.
func (s *Source) scatter(weights []float64, value int, weight float64) {
	limit := len(weights) / 2
	if !s.alias.Spread {
		weights[value+limit] += weight
		return
	}
	for random := range 256 {
		weights[s.spread(value, uint8(random))+limit] += weight / 256
	}
}

func (s *Source) spread(value int, random uint8) int {
	return min(value+int(s.alias.Steps[random&15]+s.alias.Steps[random>>4]), int(s.alias.Limit[0]))
}

// spreadBases returns bases that give no value more than its chance. Spreading adds four uniform
// variables, so the bases follow a normal density with that much less mean and variance.
func (s *Source) spreadBases(ch *Channel, chances []float64) (bases []base) {
	mean, deviation := ch.moments()
	// Rounding adds 1/12 to the variance that is wanted.
	mean, deviation = mean-2*(spacing-1), math.Sqrt(deviation*deviation+1.0/12-4*(spacing*spacing-1)/12.0)
	density := func(value int) float64 {
		z := (float64(value) - mean) / deviation
		return spacing * math.Exp(-z*z/2) / (deviation * math.Sqrt(2*math.Pi))
	}
	given := make([]float64, len(chances))
	for value := ch.Limit - spacing; value > -ch.Limit && len(bases) < cells-2; value -= spacing {
		bases = append(bases, base{value, density(value)})
		s.scatter(given, value, density(value))
	}
	top := base{ch.Limit, max(chances[2*ch.Limit]-given[2*ch.Limit], 0)}
	for i, b := range bases {
		least := 1.0
		for k := b.value + ch.Limit; k <= min(b.value+ch.Limit+4*(spacing-1), 2*ch.Limit); k++ {
			if given[k] > chances[k] {
				least = min(least, chances[k]/given[k])
			}
		}
		bases[i].chance *= least
	}
	return append(bases, top)
}

func (s *Source) fillCells(bases []base, units [cells]int) {
	value := func(i int) int8 {
		if i >= len(bases) {
			return lanes.Again
		}
		return int8(bases[i].value)
	}
	var filled [cells]bool
	for range cells {
		small, large := -1, -1
		for i, u := range units {
			if !filled[i] && (small < 0 || u < units[small]) {
				small = i
			}
			if !filled[i] && (large < 0 || u > units[large]) {
				large = i
			}
		}
		a := &s.alias
		a.High[small], a.Low[small], a.Own[small], a.Other[small] = uint8(units[small]>>8), uint8(units[small]), value(small), value(large)
		filled[small] = true
		units[large] -= perCell - units[small]
	}
}

// Fill draws the whole block that holds the frames from up to to.
func (s *Source) Fill(block lanes.Block, seed, stream, from, _ uint64) {
	random := Stream(seed, stream, from/lanes.Batch)
	var state lanes.Generators
	for i := range state {
		for k := range state[i] {
			state[i][k] = random.Uint64()
		}
	}
	if !s.kernel.Draw(block, &s.alias, &state) {
		s.draw(block, &state)
	}
	for rest := block.Bytes(); ; {
		i := bytes.IndexByte(rest, lanes.Again&0xff)
		if i < 0 {
			return
		}
		u := random.Float64() * s.rest[len(s.rest)-1]
		rest[i] = byte(sort.Search(len(s.rest)-1, func(k int) bool { return u < s.rest[k] }) - len(s.rest)/2)
		rest = rest[i+1:]
	}
}

// draw defines what the kernels compute. Generator k, a xoshiro256++ (Blackman
// and Vigna), serves frames 8k to 8k+7 with one byte each of its outputs for a column.
func (s *Source) draw(block lanes.Block, state *lanes.Generators) {
	words := make([]uint64, 3, 4)
	if s.alias.Spread {
		words = words[:4]
	}
	for k := range state[0] {
		s0, s1, s2, s3 := state[0][k], state[1][k], state[2][k], state[3][k]
		for v := range block {
			for i := range words {
				words[i] = bits.RotateLeft64(s0+s3, 23) + s0
				t := s1 << 17
				s2 ^= s0
				s3 ^= s1
				s1 ^= s2
				s0 ^= s3
				s2 ^= t
				s3 = bits.RotateLeft64(s3, 45)
			}
			for i := range 8 {
				cell := words[0] >> (8 * i) & 63
				u := uint16(words[1]>>(8*i))<<8 | uint16(uint8(words[2]>>(8*i)))
				value, other := s.alias.Own[cell], s.alias.Other[cell]
				threshold := uint16(s.alias.High[cell])<<8 | uint16(s.alias.Low[cell])
				if u > threshold {
					value = other
				}
				if u == threshold {
					value = lanes.Again
				}
				if s.alias.Spread && value != lanes.Again {
					value = int8(s.spread(int(value), uint8(words[3]>>(8*i))))
				}
				block[v][8*k+i] = value
			}
		}
	}
}
