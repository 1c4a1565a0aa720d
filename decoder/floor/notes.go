package floor

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/prose"
)

// Notes returns sentences on what the estimate leaves out, and where it is weak.
// asked is the query that gave Options.Classes, and precision is Options.Precision.
func (r *Report) Notes(asked config.Query, precision float64) []string {
	var covered []config.Class
	for _, c := range r.Classes {
		covered = append(covered, c.Class)
	}
	how := ""
	if asked.Empty() {
		how = ", the smallest within the default effort"
	}
	notes := []string{
		fmt.Sprintf("Covered: the connected absorbing sets of %s%s.", prose.And(covered), how),
		"Missing: sets outside these classes, oscillations, and all other failures, the waterfall among them. The true FER is higher.",
	}
	empty := slices.DeleteFunc(slices.Clone(asked.Named), func(c config.Class) bool { return slices.Contains(covered, c) })
	if len(empty) > 0 {
		notes = append(notes, fmt.Sprintf("The code has no connected set of %s.", prose.Or(empty)))
	}
	for _, p := range r.Points {
		switch {
		case p.Hits == 0:
			notes = append(notes, fmt.Sprintf("At %g dB no frame came to rest in the set that it aimed at: the 0 is no estimate.", p.EbN0))
		case p.FewHits:
			notes = append(notes, fmt.Sprintf("At %g dB the estimate rests on too few hits, and is likely to be too low: raise --frames or lower --precision.", p.EbN0))
		case p.Interval[1] > p.FER*(1+2*cmp.Or(precision, defaultPrecision)):
			notes = append(notes, fmt.Sprintf("At %g dB the interval is over twice as wide as was aimed for: raise --frames or lower --precision.", p.EbN0))
		}
	}
	return notes
}
