// Package frames sends the all-zero word over an AWGN channel and decodes it, as
// fast as the machine allows. A frame's noise depends only on the seed, the
// stream, the channel, the format and its index, and every kernel decodes it as
// package decoder does.
package frames

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/decoder/internal/lanes"
	"github.com/ccm/ccm/decoder/internal/noise"
	"github.com/ccm/ccm/internal/memory"
	"github.com/ccm/ccm/internal/parallel"
)

// A Kernel names an instruction set: "avx512", "avx2", "portable", or "" for the fastest.
type Kernel = lanes.Kernel

// Sigma returns the deviation of the noise on ±1, at an Eb/N0 in dB and a rate.
func Sigma(ebn0, rate float64) float64 { return math.Sqrt(1 / (2 * rate * math.Pow(10, ebn0/10))) }

// A Config describes a code, a channel and a decoder.
type Config struct {
	Matrix       *code.Matrix
	Punctured    []int
	Decoder      decoder.Options
	Sigma        float64
	Seed, Stream uint64
	Kernel       Kernel
}

// A Runner decodes frames. It serves one goroutine at a time.
type Runner struct {
	config Config
	steps  float64 // in an LLR of 1; 0 in floating point
	limit  int

	// Formats that fit a byte lane draw their noise a block at a time.
	source *noise.Source
	block  lanes.Block
	vector *lanes.Decoder // nil on the portable path

	plain *decoder.Decoder
	llr   []float64
}

// maxLaneOnes bounds the matrices that are decoded in lanes, at 64 bytes a one.
const maxLaneOnes = 1 << 22

// Threads returns how many runners to use: no more than are asked for, than there
// are cores, or than fit in memory beside so many spare ones.
func (c Config) Threads(asked, spare int) (int, error) {
	ones, n, m := int64(c.Matrix.Ones()), int64(c.Matrix.N()), int64(c.Matrix.M())
	each := 32*ones + 56*n + 8*m
	if max(ones, n, m) <= maxLaneOnes {
		each += lanes.Batch * (ones + 4*n + m)
	}
	fit, err := memory.Workers("a decoder", each, min(parallel.Threads(asked), parallel.Threads(0))+spare)
	if err == nil && fit <= spare {
		err = memory.Need("the decoders", each*int64(spare+1))
	}
	return max(1, fit-spare), err
}

// New returns a runner. If the kernel cannot run the decoder, it takes the portable path.
func New(c Config) (r *Runner, err error) {
	if c.Decoder, err = c.Decoder.Resolve(); err != nil {
		return nil, err
	}
	if c.Kernel, err = c.Kernel.Resolve(); err != nil {
		return nil, err
	}
	if !(c.Sigma > 1e-6 && c.Sigma < 1e6) {
		return nil, fmt.Errorf("the noise has a deviation of %g, which is out of range", c.Sigma)
	}
	r = &Runner{config: c}
	if r.plain, err = decoder.New(c.Matrix, c.Decoder); err != nil {
		return nil, err
	}
	r.llr = make([]float64, c.Matrix.N())
	if slices.ContainsFunc(c.Punctured, func(v int) bool { return v < 0 || v >= len(r.llr) }) {
		return nil, fmt.Errorf("a punctured column lies outside the code's %d", len(r.llr))
	}
	if q := c.Decoder.Format; c.Decoder.Algorithm != decoder.FloatSumProduct {
		r.steps, r.limit = float64(int(1)<<q.F), 1<<(q.M+q.F-1)-1
	}
	if r.steps > 0 && r.limit <= lanes.MaxLimit && max(c.Matrix.Ones(), c.Matrix.N(), c.Matrix.M()) <= maxLaneOnes {
		r.source = noise.New(noise.Probabilities(r.steps*2/(c.Sigma*c.Sigma), r.steps*2/c.Sigma, r.limit), c.Kernel)
		r.block = lanes.NewBlock(len(r.llr))
		r.vector = lanes.New(c.Matrix, c.Decoder, c.Kernel)
	}
	return r, nil
}

// A Frame is the channel's LLRs, before decoding.
type Frame struct {
	Index  uint64
	runner *Runner
}

// Get returns the LLR of a column.
func (f *Frame) Get(v int) float64 {
	if r := f.runner; r.block != nil {
		return float64(r.block[v][f.Index%lanes.Batch]) / r.steps
	}
	return f.runner.llr[v]
}

// Set quantises and sets the LLR of a column.
func (f *Frame) Set(v int, llr float64) {
	r := f.runner
	if r.steps == 0 {
		r.llr[v] = llr
		return
	}
	steps := max(-float64(r.limit), min(float64(r.limit), math.Round(llr*r.steps)))
	if r.block != nil {
		r.block[v][f.Index%lanes.Batch] = int8(steps)
	} else {
		r.llr[v] = steps / r.steps
	}
}

// An Outcome is where the decoder stopped.
type Outcome = lanes.Outcome

// Run decodes count frames from first on, and returns their iterations in all.
// Unless it is nil, edit may change each frame first. visit sees, in no fixed
// order, each frame that does not converge to the all-zero word.
func (r *Runner) Run(ctx context.Context, first, count uint64, edit func(*Frame), visit func(*Outcome)) (iterations uint64, err error) {
	if r.vector == nil {
		return r.runPlain(ctx, first, first+count, edit, visit)
	}
	fill := func(from, to uint64) lanes.Block {
		r.fillBlock(from, to, edit)
		return r.block
	}
	return r.vector.Run(ctx, first, first+count, fill, visit)
}

// fillBlock draws the batch that holds the frames from up to to, and edits them.
func (r *Runner) fillBlock(from, to uint64, edit func(*Frame)) {
	r.source.Fill(r.block, noise.Stream(r.config.Seed, r.config.Stream, from/lanes.Batch))
	for _, v := range r.config.Punctured {
		clear(r.block[v][:])
	}
	for frame := (Frame{from, r}); edit != nil && frame.Index < to; frame.Index++ {
		edit(&frame)
	}
}
