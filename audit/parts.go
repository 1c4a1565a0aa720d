package audit

import (
	"slices"

	"github.com/ccm/ccm/audit/internal/absorbing"
	"github.com/ccm/ccm/audit/internal/circulant"
	"github.com/ccm/ccm/audit/internal/cycles"
	"github.com/ccm/ccm/audit/internal/equivalence"
	"github.com/ccm/ccm/audit/internal/existence"
	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/audit/internal/shortening"
	"github.com/ccm/ccm/audit/internal/simulation"
	"github.com/ccm/ccm/audit/internal/weight3"
	"github.com/ccm/ccm/audit/internal/weight4"
	"github.com/ccm/ccm/audit/internal/weight5"
)

// checks lists every claim in the order of the paper. Each part of the paper has a
// package, and the other packages under internal are the tools that they share.
func checks() []judge.Check {
	return slices.Concat(
		absorbing.Checks(),     // the abstract, and sections 1 and 2
		circulant.Checks(),     // 3.1
		cycles.Checks(),        // 3.2 to 3.4
		existence.Checks(),     // 3.5
		weight5.Checks(),       // 4.1 to 4.5
		equivalence.Checks(),   // 4.6
		weight4.Checks(),       // 5.1 and 5.2
		shortening.Checks(),    // 5.3
		weight4.TannerChecks(), // 5.4
		weight3.Checks(),       // 6
		simulation.Checks(),    // 7
	)
}
