package floor

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/ccm/ccm/decoder/internal/frames"
)

// A hit is a frame that ended in the set that it aimed at.
type hit struct {
	stratum, orbit int
	value          float64
	noise          []float64
	information    int // bits of the set
}

// negligible is a value so small that its square would underflow.
const negligible = 1e-140

// seeder returns a generator, and a function that starts it anew for a frame.
// So all that is random in a frame follows from its index.
func (ch *channel) seeder() (random *rand.Rand, seed func(index uint64)) {
	source, key := new(rand.PCG), mix(ch.config.Seed, ch.config.Stream)
	return rand.New(source), func(index uint64) { source.Seed(mix(key, index), mix(^key, index)) }
}

// round decodes counts[i] frames from proposals[i], and records the hits in the order of their frames.
func (ch *channel) round(ctx context.Context, proposals []proposal, counts []uint64, record func(hit)) error {
	total, ends := uint64(0), make([]uint64, len(counts))
	for i, n := range counts {
		total += n
		ends[i] = ch.used + total
	}
	return eachBatch(ctx, ch, total, func(ctx context.Context, runner *frames.Runner) func(from, count uint64) ([]hit, error) {
		var s shot
		random, seed := ch.seeder()
		aim := func(index uint64) (stratum int) {
			stratum, _ = slices.BinarySearch(ends, index+1)
			seed(index)
			proposals[stratum].aim(&s, ch, random)
			return stratum
		}
		edit := func(f *frames.Frame) {
			aim(f.Index)
			for i, v := range s.columns {
				f.Set(v, s.llr[i])
			}
		}
		return func(from, count uint64) (hits []hit, err error) {
			failures, err := ch.failures(ctx, runner, from, count, edit)
			for _, f := range failures {
				i := aim(f.index)
				if !f.steady || f.undecided || !slices.Equal(f.errors, s.columns) {
					continue
				}
				if value := proposals[i].value(&s); value > negligible {
					hits = append(hits, hit{i, s.orbit, value, slices.Clone(s.noise), f.information})
				}
			}
			return hits, err
		}
	}, record)
}
