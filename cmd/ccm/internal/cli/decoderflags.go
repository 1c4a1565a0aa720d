package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/decoder"
)

// decoderFlags are the flags that choose a decoder.
type decoderFlags struct {
	cmd        *cobra.Command
	algorithm  string
	format     *formatValue
	iterations int
	phiZero    float64
	offset     float64
}

func addDecoderFlags(cmd *cobra.Command) *decoderFlags {
	d := &decoderFlags{cmd: cmd, iterations: 200}
	flags := cmd.Flags()
	flags.StringVar(&d.algorithm, "decoder", string(decoder.SumProduct), "the decoder `D`: spa, sxor, minsum or spa-float")
	d.format = addFormatFlag(cmd, "the decoder's fixed-point format `Qm.f` (default: Q4.2)")
	d.format.ofNumbers = true
	flags.Var(bounded(&d.iterations, 1, math.MaxInt32), "iterations", "run at most `N` iterations")
	flags.Float64Var(&d.phiZero, "phi-zero", 0, "the value `X` that stands for phi(0) (default: by format, 3.25 in Q4.2)")
	flags.Float64Var(&d.offset, "offset", 0, "the offset `X` of minsum, which may be 0 (default: 0.5)")
	return d
}

// options returns the decoder, with its defaults filled in.
func (d *decoderFlags) options() (o decoder.Options, err error) {
	o = decoder.Options{Iterations: d.iterations, PhiZero: d.phiZero, Offset: d.offset}
	if o.Algorithm, err = decoder.ParseAlgorithm(d.algorithm); err != nil {
		return o, err
	}
	given := d.cmd.Flags().Changed
	switch {
	case given("phi-zero") && o.Algorithm != decoder.SumProduct:
		return o, fmt.Errorf("--phi-zero is a setting of spa, not of %s", o.Algorithm)
	case given("phi-zero") && d.phiZero == 0:
		return o, errors.New("--phi-zero must be positive")
	case given("offset") && o.Algorithm != decoder.MinSum:
		return o, fmt.Errorf("--offset is a setting of minsum, not of %s", o.Algorithm)
	case d.offset < 0:
		return o, errors.New("--offset cannot be negative")
	case d.format.numbers != "" && o.Algorithm == decoder.FloatSumProduct:
		return o, errors.New("spa-float has no fixed-point format: leave out --format, or use spa")
	}
	if given("offset") && d.offset == 0 {
		o.Offset = -1 // to the library, 0 asks for the default
	}
	if o.Format, err = decoder.ParseFormat(cmp.Or(string(d.format.numbers), "Q4.2")); err != nil {
		return o, err
	}
	return o.Resolve()
}

// weakCheckNotes warns of columns whose checks, each sending φ(0) at most, cannot
// outvote a saturated wrong channel value. Such bits make a floor of their own.
func weakCheckNotes(h *code.Matrix, o decoder.Options) []string {
	if o.Algorithm != decoder.SumProduct {
		return nil
	}
	limit, weak := math.Ldexp(1, o.Format.M-1)-math.Ldexp(1, -o.Format.F), 0
	for v := range h.N() {
		if weight := len(h.Col(v)); weight > 0 && weight <= 2 && float64(weight)*o.PhiZero < limit {
			weak++
		}
	}
	if weak == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Warning: %d columns have weight 1 or 2, and messages of phi(0) = %v cannot correct such a bit when it is strongly wrong.", weak, o.PhiZero),
		"That floor is the decoder's, not the code's: compare --decoder sxor, minsum or spa-float."}
}
