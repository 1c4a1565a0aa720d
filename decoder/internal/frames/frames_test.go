package frames

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/decoder/internal/lanes"
	"github.com/ccm/ccm/internal/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

// kernel returns the kernel that decodes.
func (r *Runner) kernel() Kernel {
	if r.vector == nil {
		return lanes.Portable
	}
	return r.config.Kernel
}

// A log has each outcome by its frame, and the iterations of all frames.
type log struct {
	Outcomes   map[uint64]string
	Iterations uint64
}

// record runs the frames between each two cuts in a call of their own.
func record(c Config, edit func(*Frame), cuts ...uint64) (log, Kernel) {
	r, l := testenv.Must(New(c)), log{Outcomes: map[uint64]string{}}
	for i, first := range cuts[:len(cuts)-1] {
		l.Iterations += testenv.Must(r.Run(context.Background(), first, cuts[i+1]-first, edit, func(o *Outcome) {
			l.Outcomes[o.Index] += fmt.Sprint(o.Result, o.Steady)
		}))
	}
	return l, r.kernel()
}

// agree compares each kernel with the plain decoder, and counts the outcomes
// that each kernel was compared on.
func agree(t rapid.TB, c Config, edit func(*Frame), compared map[Kernel]int, cuts ...uint64) {
	c.Kernel = lanes.Portable
	want, _ := record(c, edit, cuts[0], cuts[len(cuts)-1])
	for _, c.Kernel = range lanes.Available() {
		got, used := record(c, edit, cuts...)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("%s, %+v:\n%.2000s", c.Kernel, c.Decoder, diff)
		}
		compared[used] += len(got.Outcomes)
	}
}

func TestKernelsMatchThePlainDecoder(t *testing.T) {
	formats := []decoder.Format{{M: 4, F: 2}, {M: 4, F: 2}, {M: 5, F: 1}, {M: 6}, {M: 3, F: 2}, {M: 3, F: 1}, {M: 2}, {M: 3, F: 3}, {M: 5, F: 3}}
	for _, algorithm := range []decoder.Algorithm{decoder.SumProduct, decoder.SoftXOR, decoder.MinSum} {
		compared := map[Kernel]int{}
		rapid.Check(t, func(t *rapid.T) {
			weights := rapid.SampledFrom([][2]int{{1, 7}, {3, 3}, {2, 5}, {0, 9}, {2, 30}}).Draw(t, "weights")
			m := rapid.IntRange(weights[1], 32).Draw(t, "m")
			columns := rapid.SliceOfN(rapid.SliceOfNDistinct(rapid.IntRange(0, m-1), weights[0], weights[1], rapid.ID), 1, 50).Draw(t, "columns")
			q := rapid.SampledFrom(formats).Draw(t, "format")
			value := func(name string) float64 {
				return float64(rapid.IntRange(0, 1<<(q.M+q.F-1)-1).Draw(t, name)) / float64(int(1)<<q.F)
			}
			c := Config{
				Matrix:    testenv.Must(code.NewMatrix(m, columns)),
				Punctured: rapid.SliceOfN(rapid.IntRange(0, len(columns)-1), 0, 3).Draw(t, "punctured"),
				Decoder:   decoder.Options{Algorithm: algorithm, Format: q, Iterations: rapid.IntRange(1, 25).Draw(t, "iterations"), PhiZero: value("φ(0)"), Offset: value("offset")},
				Sigma:     rapid.Float64Range(0.4, 2).Draw(t, "sigma"),
				Seed:      rapid.Uint64().Draw(t, "seed"),
			}
			// A large gain saturates every input, and a negative one makes most of them wrong.
			gain := rapid.SampledFrom([]float64{1, 1, 100, -100, -1}).Draw(t, "gain")
			edit := func(f *Frame) {
				for v := 0; v < len(columns) && f.Index%3 != 0; v++ {
					f.Set(v, gain*f.Get(v))
				}
			}
			cuts := slices.Sorted(slices.Values(rapid.SliceOfN(rapid.Uint64Range(0, 200), 2, 4).Draw(t, "cuts")))
			agree(t, c, edit, compared, cuts...)
		})
		for _, k := range lanes.Available() {
			if compared[k] < 500 {
				t.Errorf("%s on %s: only %d outcomes were compared", algorithm, k, compared[k])
			}
		}
	}
}

// Long rows saturate the sums at the checks.
func TestKernelsOnAnArrayCode(t *testing.T) {
	c := Config{Matrix: testenv.Must(testenv.Must(code.Array(47, 5)).Matrix()), Sigma: Sigma(4, 1978.0/2209)}
	for _, c.Decoder = range []decoder.Options{{}, {PhiZero: 7.75}, {Algorithm: decoder.SoftXOR}, {Algorithm: decoder.MinSum}, {Algorithm: decoder.MinSum, Offset: -1}} {
		c.Decoder.Iterations = 15
		compared := map[Kernel]int{}
		agree(t, c, nil, compared, 0, 100)
		if used := slices.Sorted(maps.Keys(compared)); len(used) != len(lanes.Available()) || compared[lanes.Portable] < 5 {
			t.Errorf("%+v: compared %v", c.Decoder, compared)
		}
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	for _, k := range lanes.Available() {
		ctx, cancel := context.WithCancel(t.Context())
		r := testenv.Must(New(Config{Matrix: testenv.Must(testenv.Must(code.Array(11, 3)).Matrix()), Sigma: 1, Kernel: k}))
		if _, err := r.Run(ctx, 0, 1<<60, nil, func(*Outcome) { cancel() }); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", k, err)
		}
		cancel()
	}
}

func BenchmarkArrayCode(b *testing.B) {
	c := Config{Matrix: testenv.Must(testenv.Must(code.Array(47, 5)).Matrix()), Sigma: Sigma(5.2, 1978.0/2209)}
	for _, c.Decoder.Algorithm = range []decoder.Algorithm{decoder.SumProduct, decoder.SoftXOR, decoder.MinSum, decoder.FloatSumProduct} {
		for _, c.Kernel = range lanes.Available() {
			if r := testenv.Must(New(c)); r.kernel() == c.Kernel {
				b.Run(fmt.Sprint(c.Decoder.Algorithm, "/", c.Kernel), func(b *testing.B) {
					iterations := testenv.Must(r.Run(b.Context(), 0, uint64(b.N), nil, func(*Outcome) {}))
					b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "frames/s")
					b.ReportMetric(float64(iterations)/float64(b.N), "iterations")
				})
			}
		}
	}
}
