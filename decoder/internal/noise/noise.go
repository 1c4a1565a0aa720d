// Package noise draws the quantised LLRs of a Gaussian channel straight from
// their distribution, a batch of frames at a time.
//
// Each sample takes three random bytes, for Walker's alias method with 64 cells:
// one picks a cell, and two are compared with its threshold. Equality, once in
// 65536, sends the sample to a second draw from all that those 22 bits cannot
// express. So the tails are intact, down to a probability of about 2^−69.
package noise

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"math/rand/v2"
	"sort"

	"github.com/ccm/ccm/decoder/internal/lanes"
)

// Probabilities returns the chance of each value from −limit to limit, when a
// normal variable is rounded and saturated. Each keeps its relative precision.
func Probabilities(mean, deviation float64, limit int) []float64 {
	chances := make([]float64, 2*limit+1)
	for i := range chances {
		low, high := (float64(i-limit)-0.5-mean)/deviation, (float64(i-limit)+0.5-mean)/deviation
		if i == 0 {
			low = math.Inf(-1)
		}
		if i == 2*limit {
			high = math.Inf(1)
		}
		if low+high < 0 { // subtract small tails, not numbers near 1
			low, high = -high, -low
		}
		chances[i] = (math.Erfc(low/math.Sqrt2) - math.Erfc(high/math.Sqrt2)) / 2
	}
	return chances
}

// A Source draws values between −lanes.MaxLimit and lanes.MaxLimit. It is safe
// for concurrent use.
type Source struct {
	alias  lanes.Alias
	rest   []float64 // the second draw's cumulative weights
	kernel lanes.Kernel
}

// New returns the source of the distribution that Probabilities gives. The
// kernel changes its speed, not its samples.
func New(chances []float64, kernel lanes.Kernel) *Source {
	const cells, perCell = len(lanes.Alias{}.Other), 1<<16 - 1
	s, limit := &Source{kernel: kernel}, len(chances)/2
	// Of the 2^22 outcomes, the table has all but one in each cell. Rounding down
	// leaves it up to as many to spare, which then lead to the second draw too.
	var units [cells]int
	spare, total := cells*perCell, 0.0
	for i, chance := range chances {
		units[i] = int(chance * float64(cells*perCell))
		spare -= units[i]
		total += max(float64(chance*(1<<22))-float64(units[i]), 0)
		s.rest = append(s.rest, total)
	}
	units[cells-1] = spare
	value := func(i int) int8 {
		if i >= len(chances) {
			return lanes.Again
		}
		return int8(i - limit)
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
	return s
}

// Stream returns the generator for a part of a simulation. Different keys give
// independent streams.
func Stream(seed, stream, part uint64) *rand.Rand {
	var key [32]byte
	for i, word := range []uint64{seed, stream, part} {
		binary.LittleEndian.PutUint64(key[8*i:], word)
	}
	return rand.New(rand.NewChaCha8(key))
}

// Fill draws a whole block.
func (s *Source) Fill(block lanes.Block, random *rand.Rand) {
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
// and Vigna), serves frames 8k to 8k+7 with one byte each of three outputs a column.
func (s *Source) draw(block lanes.Block, state *lanes.Generators) {
	for k := range state[0] {
		s0, s1, s2, s3 := state[0][k], state[1][k], state[2][k], state[3][k]
		for v := range block {
			var words [3]uint64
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
				block[v][8*k+i] = value
			}
		}
	}
}
