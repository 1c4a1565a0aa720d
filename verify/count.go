package verify

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/ccmsolver"
	"github.com/ccm/ccm/internal/counting"
	"github.com/ccm/ccm/internal/parallel"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/internal/remarks"
	"github.com/ccm/ccm/internal/search"
)

// CountCode counts the sets of each class in any code, by options.Method. It uses
// the circulant or separable structure that the code has. For the CCM method and
// a code that is not separable, the error is a *code.NotSeparable.
func CountCode(ctx context.Context, c *code.Code, classes []Class, options Options) (*Report, error) {
	results, err := count(ctx, c, classes, options)
	if err != nil {
		return nil, err
	}
	return newReport(results, remarks.ForCount(c, classes)), nil
}

func count(ctx context.Context, c *code.Code, classes []Class, options Options) (Results, error) {
	whole := Part{private: true}
	if err := whole.CountCode(ctx, c, classes, options); err != nil {
		return nil, err
	}
	return whole.Results()
}

// A census is a count that is ready to run.
type census struct {
	cut     counting.Cut
	classes []Class // ascending and distinct
	method  Method
	r       int            // 0 unless the code is treated as separable
	columns []int          // if not nil, the caller's name for each column
	search  *search.Search // nil for the CCM method
}

// newCensus is the one place that chooses how a code is counted.
func newCensus(ctx context.Context, c *code.Code, classes []Class, options Options) (*census, error) {
	scb, notSeparable := c.SCB()
	switch {
	// A matrix that is to be searched is searched as it stands, so that the second
	// opinion does not rest on its labels.
	case c.ByLabels(), notSeparable == nil && options.Method != Search:
		columns, _ := c.Order()
		return scbCensus(ctx, scb, columns, classes, options)
	case options.Method == CCM:
		return nil, notSeparable
	}
	if err := options.Method.validate(); err != nil {
		return nil, err
	}
	s, err := newMatrixSearch(ctx, c, classes)
	if err != nil {
		return nil, err
	}
	return &census{s.Cut(ctx), s.classes, Search, 0, s.Columns, s.Search}, nil
}

func (m Method) validate() error {
	if m != Auto && m != CCM && m != Search {
		return fmt.Errorf("%q is not a method: choose %s or %s", m, CCM, Search)
	}
	return nil
}

func scbCensus(ctx context.Context, c *code.SCB, columns []int, classes []Class, options Options) (*census, error) {
	classes, err := sortClasses(classes)
	if err != nil {
		return nil, err
	}
	r := len(c.RSF())
	possible := slices.DeleteFunc(slices.Clone(classes), func(class Class) bool { return class.Impossible(r) != "" })
	s, err := chooseSearch(ctx, c, possible, options.Method)
	if err != nil {
		return nil, err
	}
	if s != nil {
		return &census{s.Cut(ctx), classes, Search, r, columns, s}, nil
	}
	return &census{ccmsolver.New(c).Cut(possible, options.Threads), classes, CCM, r, columns, nil}, nil
}

// Auto considers a search for codes of up to shortCSF column groups. For a
// class beyond the CCM method, it starts one of up to longestSearch steps,
// which is about a day's work for one core.
const (
	shortCSF      = 32
	longestSearch = 1e12
)

// hopelessSearch is about three years' work for one thread, in steps.
const hopelessSearch = 1e15

// refuseHopeless refuses a search that would take each thread of each shard years.
func refuseHopeless(ctx context.Context, s *search.Search, threads, shards int) error {
	steps := s.DeepEstimate(ctx)
	threads = min(parallel.Threads(threads), parallel.Threads(0)) * max(shards, 1)
	if steps/float64(threads) <= hopelessSearch {
		return ctx.Err()
	}
	years, format := 3*steps/float64(threads)/hopelessSearch, "%.0e"
	if years < 1000 {
		format = "%.0f"
	}
	return fmt.Errorf("the classes are beyond the limits: a search for them takes about %.0e steps, or "+format+" years on %s; ask for smaller sets",
		steps, years, prose.Plural(threads, "thread"))
}

// chooseSearch returns the search to run, or nil for the CCM method.
func chooseSearch(ctx context.Context, c *code.SCB, classes []Class, method Method) (*search.Search, error) {
	r := len(c.RSF())
	prepare := func() (*search.Search, error) {
		h, err := c.Matrix()
		if err != nil {
			return nil, err
		}
		return search.New(ctx, h, c.P(), classes)
	}
	beyond := config.CheckLimits(r, classes)
	switch {
	case method.validate() != nil:
		return nil, method.validate()
	case method == Search:
		return prepare()
	case method == CCM || len(classes) == 0 && beyond == nil:
		return nil, beyond
	case beyond != nil:
		cost := ""
		if s, err := prepare(); err == nil {
			steps := s.Estimate(ctx)
			if steps <= longestSearch {
				return s, nil
			}
			cost = fmt.Sprintf(", at about %.0e steps", steps)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		return nil, fmt.Errorf("%w; and a Tanner-graph search of this code is out of reach too%s", beyond, cost)
	}
	// The CCM method's time, in steps of a search: a rough fit to r = 3, 4 and 5.
	steps := 3e5 * math.Pow(float64(2*r+2), float64(max(0, classes[len(classes)-1].A-8)))
	if c.Groups() <= shortCSF && float64(c.N()) < steps/10 {
		if s, err := prepare(); err == nil && s.Estimate(ctx) < steps {
			return s, nil
		}
	}
	return nil, nil
}
