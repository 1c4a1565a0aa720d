package floor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/decoder/internal/frames"
	"github.com/ccm/ccm/decoder/internal/noise"
	"github.com/ccm/ccm/internal/counting"
	"github.com/ccm/ccm/verify"
)

const (
	defaultFrames    = 500_000
	floatFrames      = 20_000 // the default in floating point, which has no vector kernel
	defaultPrecision = 0.05
	mostFrames       = 1 << 40
	mostPoints       = 1000
	leastEbN0        = -20
	mostEbN0         = 40
)

// Options says what to estimate. A field left at zero takes its default.
type Options struct {
	// Classes are those to cover. The default is the smallest non-empty ones
	// that a fixed effort reaches, the same on every machine.
	Classes   []verify.Class
	Punctured []int // the columns that are not sent, besides those that a code.Code names
	Decoder   decoder.Options

	// Precision is the half-width of the 95% interval to aim for, as a fraction of
	// the FER: 0.05 by default. Frames is the most to decode at each point for
	// that, the pilot included: 500,000 by default, or 20,000 in floating point.
	Precision float64
	Frames    uint64

	Seed    uint64
	Threads int // all cores by default; it changes no result
	// Progress, if not nil, hears how many pieces of the present stage are done,
	// one call at a time.
	Progress func(done, total int)
}

// Estimate is [EstimateCode] for a matrix.
func Estimate(ctx context.Context, h *code.Matrix, ebn0 []float64, o Options) (*Report, error) {
	c, err := code.FromMatrix(ctx, h)
	if err != nil {
		return nil, err
	}
	return EstimateCode(ctx, c, ebn0, o)
}

// EstimateCode estimates the floor of a code, with BPSK over AWGN, at each Eb/N0
// in dB. A point does not depend on the others. It is an error if the code has no
// set of the classes. The caller may fill in the report's Code.
func EstimateCode(ctx context.Context, c *code.Code, ebn0 []float64, o Options) (*Report, error) {
	o, err := o.resolve(ebn0)
	if err != nil {
		return nil, err
	}
	if c, err = c.Puncture(o.Punctured); err != nil {
		return nil, err
	}
	h, err := c.Matrix()
	if err != nil {
		return nil, err
	}
	o.Punctured = c.Punctured()
	punctured, rate, err := transmission(ctx, h, o.Punctured)
	if err != nil {
		return nil, err
	}
	report := newReport(h, rate, o)
	strata, err := report.cover(ctx, c, o)
	if err != nil {
		return nil, err
	}
	if least := leastBudget(strata); o.Frames < least {
		return nil, fmt.Errorf("%d frames are too few for these classes: allow at least %d", o.Frames, least)
	}
	for _, dB := range ebn0 {
		ch := &channel{sigma: noise.Sigma(0, dB, rate), punctured: punctured, threads: o.Threads, progress: o.Progress}
		ch.config = frames.Config{Matrix: h, Punctured: o.Punctured, Decoder: o.Decoder, Sigma: ch.sigma,
			Seed: o.Seed, Stream: mix(0, math.Float64bits(dB))}
		point, err := ch.point(ctx, strata, report.Classes, o.Frames, o.Precision)
		if err != nil {
			return nil, err
		}
		point.EbN0 = dB
		report.Points = append(report.Points, point)
	}
	return report, nil
}

func (o Options) resolve(ebn0 []float64) (_ Options, err error) {
	if len(ebn0) == 0 || len(ebn0) > mostPoints {
		return o, fmt.Errorf("%d values of Eb/N0 are given: give 1 to %d", len(ebn0), mostPoints)
	}
	for i, dB := range ebn0 {
		if !ascending(leastEbN0, dB, mostEbN0) {
			return o, fmt.Errorf("an Eb/N0 of %g dB is beyond the limits: it must be from %d to %d", dB, leastEbN0, mostEbN0)
		}
		if slices.Contains(ebn0[:i], dB) {
			return o, fmt.Errorf("the Eb/N0 of %g dB is given twice", dB)
		}
	}
	for _, class := range o.Classes {
		if err := class.Validate(); err != nil {
			return o, err
		}
	}
	o.Classes = slices.Compact(slices.SortedFunc(slices.Values(o.Classes), verify.Class.Compare))
	if o.Decoder.Algorithm == decoder.FloatSumProduct {
		o.Frames = cmp.Or(o.Frames, floatFrames)
	}
	o.Frames, o.Precision = cmp.Or(o.Frames, defaultFrames), cmp.Or(o.Precision, defaultPrecision)
	if o.Frames > mostFrames {
		return o, fmt.Errorf("%d frames are beyond the limits: the most is %d", o.Frames, uint64(mostFrames))
	}
	if !ascending(0, o.Precision, 1) {
		return o, fmt.Errorf("the precision is %g: it must be a fraction above 0 and at most 1", o.Precision)
	}
	o.Decoder, err = o.Decoder.Resolve()
	return o, err
}

// transmission marks the punctured columns, and returns the true rate.
func transmission(ctx context.Context, h *code.Matrix, columns []int) (punctured []bool, rate float64, err error) {
	punctured = make([]bool, h.N())
	for _, v := range columns {
		punctured[v] = true
	}
	rank, err := h.Rank(ctx)
	switch {
	case err != nil:
		return nil, 0, err
	case rank == h.N():
		return nil, 0, errors.New("the code has dimension 0, so Eb/N0 has no meaning")
	case len(columns) == h.N():
		return nil, 0, errors.New("every column is punctured")
	}
	return punctured, float64(h.N()-rank) / float64(h.N()-len(columns)), nil
}

func newReport(h *code.Matrix, rate float64, o Options) *Report {
	r := &Report{Format: Format, Version: version, N: h.N(), Rate: rate, Seed: o.Seed}
	r.setDecoder(o.Decoder)
	return r
}

func (r *Report) setDecoder(d decoder.Options) {
	r.Decoder, r.Iterations, r.Offset = d.Algorithm, d.Iterations, max(d.Offset, 0)
	if d.Algorithm != decoder.FloatSumProduct {
		r.Numbers = d.Format.String()
	}
	if d.Algorithm == decoder.SumProduct {
		r.PhiZero = d.PhiZero
	}
}

// Uses reports whether the estimate is for a decoder, whose options are resolved.
func (r *Report) Uses(d decoder.Options) bool {
	var other Report
	other.setDecoder(d)
	return r.Decoder == other.Decoder && r.Iterations == other.Iterations && r.Offset == other.Offset &&
		r.Numbers == other.Numbers && r.PhiZero == other.PhiZero
}

// cover finds the spectrum, and fills in Classes.
func (r *Report) cover(ctx context.Context, of *code.Code, o Options) (strata []stratum, err error) {
	s, err := newSpectrum(ctx, of, o.Seed, counting.Job{Threads: o.Threads, Progress: o.Progress})
	if err != nil {
		return nil, err
	}
	if len(o.Classes) == 0 {
		err = s.coverSmallest(ctx)
	} else if err = s.cover(ctx, o.Classes); err == nil && len(s.classes) == 0 {
		err = errors.New("the code has no connected absorbing set of these classes, so they say nothing of its floor: name others, or none")
	}
	if err != nil {
		return nil, err
	}
	for i, class := range s.found() {
		c := s.classes[class]
		c.finish()
		r.Classes = append(r.Classes, Covered{class, c.count.String()})
		strata = append(strata, c.strata(s.h, i)...)
	}
	return strata, ctx.Err()
}
