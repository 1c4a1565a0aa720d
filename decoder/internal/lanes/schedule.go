package lanes

import (
	"math"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/decoder/internal/phi"
)

// A schedule is a matrix and a check rule, laid out for the routines of a kernel.
type schedule struct {
	*routines
	pass           *pass
	channel, edges []byte
	decisions      []decisions
	old, new       []byte
	wiring         []uint32 // for each edge, by column: the offset of its check if fused, else of itself

	runs []run // if fused

	check                   func(*pass) // if not
	columnSizes, checkSizes []uint32
}

// A run is consecutive columns of one weight.
type run struct{ column, edge, count, weight int }

// maxWeight keeps a posterior within 16 bits.
const maxWeight = 1000

// New returns a decoder for resolved fixed-point options with a limit of at most
// MaxLimit, or nil if the kernel has none for them.
func New(h *code.Matrix, o decoder.Options, k Kernel) *Decoder {
	s := &schedule{routines: k.routines(), pass: new(pass)}
	if s.routines == nil || h.M() == 0 {
		return nil
	}
	largest := s.setRule(o)
	for v := range h.N() {
		s.columnSizes = append(s.columnSizes, uint32(len(h.Col(v))))
	}
	weight := int(slices.Max(s.columnSizes))
	if s.check == nil || weight > maxWeight {
		return nil
	}
	s.channel, s.edges, s.decisions = aligned(h.N()*s.width), aligned(h.Ones()*s.width), make([]decisions, h.N())
	fits := weight <= maxFused && int(s.pass.Limit[0])+weight*largest <= math.MaxInt8
	if o.Algorithm == decoder.SumProduct && fits && slices.Min(s.columnSizes) > 0 {
		s.wireFused(h)
	} else {
		s.wireByCheck(h)
	}
	s.wiring = append(s.wiring, 0) // so that it has a first entry
	return &Decoder{schedule: s, iterations: o.Iterations, before: make([]decisions, h.N())}
}

// setRule fills in the constants, and sets check if a routine can apply the
// rule. It returns the largest message of sum-product.
func (s *schedule) setRule(o decoder.Options) (largest int) {
	q, p := o.Format, s.pass
	limit, steps := 1<<(q.M+q.F-1)-1, float64(int(1)<<q.F)
	for i := range p.Limit {
		p.Limit[i], p.Offset[i] = byte(limit), byte(max(o.Offset, 0)*steps)
	}
	// AVX2 looks up 16 entries, so a table must be zero from the last of them on.
	switch o.Algorithm {
	case decoder.MinSum:
		s.check = s.minSum
	case decoder.SoftXOR:
		for k := range p.In {
			p.In[k] = byte(phi.Correction(q.F, k))
		}
		if p.In[15] == 0 {
			s.check = s.softXOR
		}
	case decoder.SumProduct:
		table := phi.Table(q.F, limit, int16(o.PhiZero*steps))
		for k := range p.Out {
			p.Out[k] = byte(table[min(k, limit)])
		}
		// An input of zero counts as too much for any output to survive.
		p.In = p.Out
		if p.In[0] = MaxLimit + 1; p.Out[15] == 0 {
			s.check = s.sumProduct
		}
		return int(slices.Max(table))
	}
	return 0
}

func (s *schedule) wireFused(h *code.Matrix) {
	s.old, s.new = aligned(h.M()*s.width), aligned(h.M()*s.width)
	for v := range h.N() {
		if weight := len(h.Col(v)); v == 0 || weight != s.runs[len(s.runs)-1].weight {
			s.runs = append(s.runs, run{column: v, edge: len(s.wiring), weight: weight})
		}
		s.runs[len(s.runs)-1].count++
		for _, c := range h.Col(v) {
			s.wiring = append(s.wiring, uint32(int(c)*s.width))
		}
	}
}

func (s *schedule) wireByCheck(h *code.Matrix) {
	next, edges := make([]int, h.M()), 0
	for c := range next {
		next[c], edges = edges, edges+len(h.Row(c))
		s.checkSizes = append(s.checkSizes, uint32(len(h.Row(c))))
	}
	s.old = aligned(2 * int(slices.Max(s.checkSizes)) * s.width) // scratch: two vectors an edge
	for v := range h.N() {
		for _, c := range h.Col(v) {
			s.wiring = append(s.wiring, uint32(next[c]*s.width))
			next[c]++
		}
	}
}

// iterate takes each lane to its next decisions; a fresh one, to its first.
func (s *schedule) iterate(fresh uint64) {
	p := s.pass
	for lane := range s.width {
		p.Fresh[lane] = -byte(fresh >> lane & 1)
	}
	p.AnyOne, p.AnyUndecided, p.AnyOdd, p.Old = 0, 0, 0, &s.old[0]
	if s.runs == nil {
		p.Channel, p.Edges, p.Wiring, p.Decisions = &s.channel[0], &s.edges[0], &s.wiring[0], &s.decisions[0]
		p.Degrees, p.Count = &s.columnSizes[0], len(s.columnSizes)
		s.variables(p)
		p.Degrees, p.Count = &s.checkSizes[0], len(s.checkSizes)
		s.check(p)
		return
	}
	checks := len(s.new) / s.width
	p.New, p.Count = &s.new[0], checks
	s.startFused(p)
	for _, r := range s.runs {
		p.Channel, p.Decisions = &s.channel[r.column*s.width], &s.decisions[r.column]
		p.Edges, p.Wiring, p.Count = &s.edges[r.edge*s.width], &s.wiring[r.edge], r.count
		s.fused[r.weight](p)
	}
	p.Count = checks
	s.finishFused(p)
}
