package decoder

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/internal/memory"
)

var errNoMatrix = errors.New("the parity-check matrix is nil")

// A checkRule computes the messages out of one check from those into it, both in
// ascending order of column.
type checkRule interface{ update(in, out []int16) }

// Result is where a decoder stopped.
type Result struct {
	Ones []int // the columns decided as 1

	// Undecided lists the columns whose posterior and channel LLR are both zero.
	// Either guess would favour some codewords, so the decoder makes none.
	Undecided []int

	Converged  bool // every bit is decided and the syndrome is zero
	Iterations int  // 0 if the input is a codeword; the limit unless Converged
}

// Decoder is a message-passing decoder with the flooding schedule.
// Make one with [New]. It holds its messages, so it serves one goroutine at a time.
type Decoder struct {
	*wiring
	options Options
	rule    checkRule
	ratios  *ratios // for FloatSumProduct, in place of the rule and the messages below

	channel    []int16 // by column, in steps like every message
	decision   []int8  // by column: +1 for a 0, −1 for a 1, 0 for undecided
	toCheck    []int16 // by edge; with channel, it determines all later iterations
	toVariable []int16 // by edge

	// A node is stale if an input has changed since its last update. Any other
	// would only repeat its outputs, so it is skipped.
	staleCheck, staleVariable []bool

	cycle  cycleFinder[int16]
	before []int16 // a check's outputs before its update
	parity []bool  // scratch for the syndrome
}

// wiring numbers the edges of a Tanner graph check by check. It is read-only.
type wiring struct {
	h         *code.Matrix
	rowStart  []int32 // check c owns the edges from rowStart[c] up to rowStart[c+1]
	colStart  []int32 // column v owns the same range of colEdges
	colEdges  []int32 // in the order of h.Col(v)
	edgeOwner []int32 // the column of each edge
}

func newWiring(h *code.Matrix) *wiring {
	w := &wiring{
		h:         h,
		rowStart:  make([]int32, h.M()+1),
		colStart:  make([]int32, h.N()+1),
		colEdges:  make([]int32, 0, h.Ones()),
		edgeOwner: make([]int32, h.Ones()),
	}
	for c := range h.M() {
		w.rowStart[c+1] = w.rowStart[c] + int32(len(h.Row(c)))
	}
	next := slices.Clone(w.rowStart)
	for v := range h.N() {
		for _, c := range h.Col(v) {
			w.colEdges = append(w.colEdges, next[c])
			w.edgeOwner[next[c]] = int32(v)
			next[c]++
		}
		w.colStart[v+1] = int32(len(w.colEdges))
	}
	return w
}

// New returns a decoder for the code whose parity-check matrix is h.
func New(h *code.Matrix, options Options) (*Decoder, error) {
	if h == nil {
		return nil, errNoMatrix
	}
	options, err := options.Resolve()
	if err != nil {
		return nil, err
	}
	if err := memory.Need("a decoder", decoderBytes(h)); err != nil {
		return nil, err
	}
	return newDecoder(newWiring(h), options), nil
}

// decoderBytes bounds the memory of a decoder, its wiring and a frame.
func decoderBytes(h *code.Matrix) int64 { return 32*int64(h.Ones()) + 48*int64(h.N()) + 8*int64(h.M()) }

// newDecoder needs resolved options.
func newDecoder(w *wiring, o Options) *Decoder {
	n, m, edges := w.h.N(), w.h.M(), w.h.Ones()
	d := &Decoder{
		wiring:        w,
		options:       o,
		channel:       make([]int16, n),
		decision:      make([]int8, n),
		toCheck:       make([]int16, edges),
		toVariable:    make([]int16, edges),
		staleCheck:    make([]bool, m),
		staleVariable: make([]bool, n),
		parity:        make([]bool, m),
	}
	switch o.Algorithm {
	case FloatSumProduct:
		d.ratios = newRatios(w)
	case SoftXOR:
		d.rule = newSoftXOR(o.Format)
	case MinSum:
		d.rule = minSum{int16(o.Format.limit()), o.Format.quantise(max(o.Offset, 0))}
	default:
		d.rule = newSumProduct(o.Format, o.Format.quantise(o.PhiZero))
	}
	return d
}

// Decode quantises one channel LLR for each column, and iterates until the
// decisions form a codeword or the iterations run out. An LLR of 0 is an erased
// or punctured bit, and an infinite one saturates.
func (d *Decoder) Decode(ctx context.Context, llr []float64) (Result, error) {
	return d.Trace(ctx, llr, nil)
}

// Trace is Decode, and shows visit the decisions before the first iteration and
// after each. The slices that visit sees are reused.
func (d *Decoder) Trace(ctx context.Context, llr []float64, visit func(Result)) (Result, error) {
	if len(llr) != len(d.channel) {
		return Result{}, fmt.Errorf("got %d LLRs for a code of length %d", len(llr), len(d.channel))
	}
	for v, x := range llr {
		if math.IsNaN(x) {
			return Result{}, fmt.Errorf("the LLR of column %d is not a number", v)
		}
		if d.ratios == nil {
			d.channel[v] = d.options.Format.quantise(x)
		}
	}
	if d.ratios != nil {
		return d.runRatios(ctx, llr, visit)
	}
	return d.run(ctx, visit)
}

// run decodes d.channel.
func (d *Decoder) run(ctx context.Context, visit func(Result)) (Result, error) {
	d.start()
	var r Result
	for done, last := 0, d.options.Iterations; ; done++ {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		if d.read(&r, done, visit); r.Converged {
			return r, nil
		}
		// The messages after an iteration fix the decisions of the next, not its
		// own, so one more iteration is always run before a repeat is relied on.
		if period := d.cycle.period(d.toCheck, done); period > 0 && done < last && visit == nil {
			last = done + 1 + (last-done-1)%period
		}
		if done == last {
			r.Iterations = d.options.Iterations
			return r, nil
		}
		d.updateChecks()
		d.updateVariables()
	}
}

// start sets the state before the first iteration, when the checks have said nothing.
func (d *Decoder) start() {
	clear(d.toVariable)
	clear(d.staleVariable)
	for e, v := range d.edgeOwner {
		d.toCheck[e] = d.channel[v]
	}
	for v, x := range d.channel {
		d.decision[v] = decide(int(x), x)
	}
	for c := range d.staleCheck {
		d.staleCheck[c] = true
	}
}

func (d *Decoder) updateChecks() {
	for c, stale := range d.staleCheck {
		if !stale {
			continue
		}
		d.staleCheck[c] = false
		from, to := d.rowStart[c], d.rowStart[c+1]
		out := d.toVariable[from:to]
		d.before = append(d.before[:0], out...)
		d.rule.update(d.toCheck[from:to], out)
		for i, v := range d.edgeOwner[from:to] {
			if out[i] != d.before[i] {
				d.staleVariable[v] = true
			}
		}
	}
}

// updateVariables sums exactly and saturates once, so the order of the terms
// does not matter.
func (d *Decoder) updateVariables() {
	limit := d.options.Format.limit()
	for v, stale := range d.staleVariable {
		if !stale {
			continue
		}
		d.staleVariable[v] = false
		edges := d.colEdges[d.colStart[v]:d.colStart[v+1]]
		posterior := int(d.channel[v])
		for _, e := range edges {
			posterior += int(d.toVariable[e])
		}
		d.decision[v] = decide(posterior, d.channel[v])
		for i, e := range edges {
			x := int16(max(-limit, min(limit, posterior-int(d.toVariable[e]))))
			if x != d.toCheck[e] {
				d.toCheck[e] = x
				d.staleCheck[d.h.Col(v)[i]] = true
			}
		}
	}
}

// decide returns the sign of the posterior. A tie follows the channel.
func decide(posterior int, channel int16) int8 {
	if posterior == 0 {
		posterior = int(channel)
	}
	return int8(max(-1, min(1, posterior)))
}

// read puts the current decisions into r, and shows them to visit unless it is nil.
func (d *Decoder) read(r *Result, iterations int, visit func(Result)) {
	r.Ones, r.Undecided, r.Iterations = r.Ones[:0], r.Undecided[:0], iterations
	for v, sign := range d.decision {
		if sign < 0 {
			r.Ones = append(r.Ones, v)
		} else if sign == 0 {
			r.Undecided = append(r.Undecided, v)
		}
	}
	syndrome(d.h, r.Ones, d.parity)
	r.Converged = len(r.Undecided) == 0 && !slices.Contains(d.parity, true)
	if visit != nil {
		visit(*r)
	}
}
