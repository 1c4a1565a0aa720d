package flags

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/decoder"
)

// Decoder is the flags that choose a decoder.
type Decoder struct {
	cmd        *cobra.Command
	algorithm  string
	format     *formatValue
	iterations int
	phiZero    float64
	offset     float64
}

// AddDecoder adds --decoder and its settings.
func AddDecoder(cmd *cobra.Command) *Decoder {
	d := &Decoder{cmd: cmd, iterations: 200}
	set := cmd.Flags()
	set.StringVar(&d.algorithm, "decoder", string(decoder.SumProduct), "the decoder `D`: spa, sxor, minsum or spa-float")
	d.format = addFormatFlag(cmd, "the decoder's fixed-point format `Qm.f` (default: Q4.2)")
	d.format.ofNumbers = true
	set.Var(Bounded(&d.iterations, 1, math.MaxInt32), "iterations", "run at most `N` iterations")
	set.Float64Var(&d.phiZero, "phi-zero", 0, "the value `X` that stands for phi(0) (default: by format, 3.25 in Q4.2)")
	set.Float64Var(&d.offset, "offset", 0, "the offset `X` of minsum, which may be 0 (default: 0.5)")
	return d
}

// Options returns the decoder, with its defaults filled in.
func (d *Decoder) Options() (o decoder.Options, err error) {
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
