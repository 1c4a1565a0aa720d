package decoder

import (
	"fmt"

	"github.com/ccm/ccm/code"
)

// Warnings returns sentences on where the decoder, and not the code, makes a floor, and the
// flags of one that does not. Options that do not resolve get none.
func (o Options) Warnings(c *code.Code) []string {
	o, err := o.Resolve()
	if err != nil {
		return nil
	}
	var fault string
	if weak := o.weakColumns(c); weak > 0 {
		fault = fmt.Sprintf("%d columns have weight 1 or 2, and messages of phi(0) = %v cannot correct such a bit when it is strongly wrong", weak, o.PhiZero)
	} else if o.Schedule == Layered && o.PosteriorBits != 0 && o.PosteriorBits == o.Format.M+o.Format.F {
		fault = "the posteriors are no wider than the messages, so a saturated one can lose all its strength when a layer takes its message back"
	} else {
		return nil
	}
	h, _ := c.Matrix() // one that is too large to build has no light columns
	return []string{fmt.Sprintf("Warning: %s.", fault),
		"That floor is the decoder's, not the code's. Use --hardware in place of the decoder's flags, which here is: " + hardwareFlags(h)}
}

// weakColumns counts the light columns whose checks, each sending φ(0) at most, cannot
// outvote a saturated wrong channel value.
func (o Options) weakColumns(c *code.Code) (weak int) {
	if o.Algorithm != SumProduct {
		return 0
	}
	q := o.ChannelFormat()
	for _, d := range c.ColumnDegrees() {
		if d.Degree > 0 && d.Degree <= 2 && float64(d.Degree)*o.PhiZero < q.value(q.limit()) {
			weak += d.Count
		}
	}
	return weak
}
