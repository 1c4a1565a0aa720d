package floor

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/ccm/ccm/decoder/internal/frames"
	"github.com/ccm/ccm/internal/parallel"
)

// A channel is a code, a decoder and one level of noise.
type channel struct {
	config    frames.Config
	sigma     float64
	punctured []bool
	threads   int
	progress  func(done, total int)

	used uint64 // frame indices, by earlier rounds
}

// A hit is a frame that ended in the set that it aimed at.
type hit struct {
	index          uint64
	stratum, orbit int
	value          float64
	noise          []float64
}

// negligible is a value so small that its square would underflow.
const negligible = 1e-140

// The frames of one task: enough to fill a decoder's lanes many times over.
const (
	leastBatch = 256
	mostBatch  = 4096
)

// round decodes counts[i] frames from proposals[i], and records the hits in the
// order of their frames. All that is random in a frame follows from its index.
func (ch *channel) round(ctx context.Context, proposals []proposal, counts []uint64, record func(hit)) error {
	first, ends := ch.used, make([]uint64, len(counts))
	for i, n := range counts {
		ch.used += n
		ends[i] = ch.used
	}
	threads, err := ch.config.Threads(ch.threads, 0)
	if err != nil {
		return err
	}
	total := ch.used - first
	batch := min(max(total/uint64(4*threads), leastBatch), mostBatch)
	tasks := int((total + batch - 1) / batch)
	meter := parallel.NewMeter(tasks, ch.progress)
	key := mix(ch.config.Seed, ch.config.Stream)
	return parallel.Ordered(ctx, threads, tasks, func(ctx context.Context) func(int) ([]hit, error) {
		runner, failed := frames.New(ch.config)
		var source rand.PCG
		var s shot
		random := rand.New(&source)
		aim := func(index uint64) (stratum int) {
			stratum, _ = slices.BinarySearch(ends, index+1)
			source.Seed(mix(key, index), mix(^key, index))
			proposals[stratum].aim(&s, ch, random)
			return stratum
		}
		edit := func(f *frames.Frame) {
			aim(f.Index)
			for i, v := range s.columns {
				f.Set(v, s.llr[i])
			}
		}
		return func(task int) (hits []hit, err error) {
			if failed != nil {
				return nil, failed
			}
			defer meter.Tick()
			from := first + uint64(task)*batch
			_, err = runner.Run(ctx, from, min(batch, ch.used-from), edit, func(o *frames.Outcome) {
				i := aim(o.Index)
				if !o.Steady || len(o.Undecided) > 0 || !slices.Equal(o.Ones, s.columns) {
					return
				}
				if value := proposals[i].value(&s); value > negligible {
					hits = append(hits, hit{o.Index, i, s.orbit, value, slices.Clone(s.noise)})
				}
			})
			slices.SortFunc(hits, func(x, y hit) int { return cmp.Compare(x.index, y.index) })
			return hits, err
		}
	}, func(_ int, hits []hit) error {
		for _, h := range hits {
			record(h)
		}
		return nil
	})
}
