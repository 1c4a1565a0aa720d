package decoder

import (
	"fmt"
	"math"

	"github.com/ccm/ccm/code"
)

// Warnings returns sentences on where the decoder, and not the code, makes a
// floor: on columns whose checks, each sending φ(0) at most, cannot outvote a
// saturated wrong channel value. Options that do not resolve get none.
func (o Options) Warnings(c *code.Code) []string {
	o, err := o.Resolve()
	if err != nil || o.Algorithm != SumProduct {
		return nil
	}
	saturated, weak := math.Ldexp(1, o.Format.M-1)-math.Ldexp(1, -o.Format.F), 0
	for _, d := range c.ColumnDegrees() {
		if d.Degree > 0 && d.Degree <= 2 && float64(d.Degree)*o.PhiZero < saturated {
			weak += d.Count
		}
	}
	if weak == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Warning: %d columns have weight 1 or 2, and messages of phi(0) = %v cannot correct such a bit when it is strongly wrong.", weak, o.PhiZero),
		"That floor is the decoder's, not the code's: compare --decoder sxor, minsum or spa-float."}
}
