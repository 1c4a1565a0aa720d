package search

import (
	"context"
	"errors"
	"fmt"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/memory"
	"github.com/ccm/ccm/internal/search/internal/branch"
	"github.com/ccm/ccm/internal/search/internal/group"
	"github.com/ccm/ccm/internal/search/internal/shapes"
	"github.com/ccm/ccm/internal/search/internal/tanner"
)

// Options says how to search. Every choice that is left open is made by counting steps,
// so that it is the same on every machine and in every shard. An engine has the same pieces
// whether it was named or chosen.
type Options struct {
	Engine  Engine // or "" for the one that looks fastest
	Threads int    // for the preparation
	// Plain is the most steps for which a plain search is taken without a look at the others.
	Plain float64
	// Shifts leaves out every symmetry but the shift of the given form.
	Shifts bool
}

// A search is quick if finding the group and making a plan would take about as long.
const (
	quickSteps       = 3e5
	quickStepsPerOne = 20
)

// firstSample is the nodes of each level that a first estimate follows.
const firstSample = 100

// maxTable is the most numbers in the table of a group. A shorter search gets a smaller one.
const maxTable = 1 << 24

// New prepares a search of a code, of whose matrix form is a block form. A form
// without maps is the matrix as it stands.
func New(ctx context.Context, c *code.Code, form *code.Blocks, target Target, options Options) (*Search, error) {
	h, err := c.Matrix()
	if err != nil {
		return nil, err
	}
	s, err := newSearch(ctx, h, form, target)
	if err != nil {
		return nil, err
	}
	switch absorbing := target.Kind == config.Absorbing && !target.Elementary; {
	case absorbing:
		s.setPlain()
	case options.Engine == Plain:
		return nil, errors.New("the plain search finds only absorbing sets, elementary or not")
	default: // only to learn how long the search is
		s.group = group.New(ctx, h.N(), form.Z, nil, 0)
		s.Engine, s.tree = Branch, branch.New(s.graph, s.group, branch.HeavyFirst)
	}
	s.steps = s.sample(ctx, firstSample)
	quick := s.steps <= max(quickSteps, quickStepsPerOne*float64(h.Ones()), options.Plain)
	if options.Engine == Plain || options.Engine == "" && s.Engine == Plain && quick {
		return s, ctx.Err()
	}
	base, err := s.withSymmetry(ctx, c, options.Shifts)
	if err != nil {
		return nil, err
	}
	return base.choose(ctx, c, options)
}

func newSearch(ctx context.Context, h *code.Matrix, form *code.Blocks, target Target) (s *Search, err error) {
	if h, err = inForm(h, form); err != nil {
		return nil, err
	}
	s = &Search{Blocks: form}
	s.graph, err = tanner.New(ctx, h, form.Z, target)
	return s, err
}

// withSymmetry returns a search with no engine yet, and as large a group as s can pay for.
func (s *Search) withSymmetry(ctx context.Context, c *code.Code, shiftsOnly bool) (*Search, error) {
	symmetry := new(code.Symmetry)
	next, err := &Search{Blocks: s.Blocks, graph: s.graph}, error(nil)
	if !shiftsOnly {
		symmetry, err = c.Symmetry(ctx)
	}
	if err == nil && s.Blocks.Z == 1 && symmetry.Blocks != nil && symmetry.Blocks.Z > 1 {
		h, _ := c.Matrix() // New has built it
		next, err = newSearch(ctx, h, symmetry.Blocks, s.graph.Target)
	}
	if err != nil {
		return nil, err
	}
	n, table := s.graph.H.N(), int(min(max(s.steps, quickSteps), maxTable))
	if symmetry.Generators != nil {
		if err := memory.Need("the symmetries of a search", 12*int64(table)); err != nil {
			return nil, err
		}
	}
	next.group = group.New(ctx, n, next.Blocks.Z, inPositions(symmetry.Generators, next.Blocks), table)
	return next, ctx.Err()
}

// with returns the search by an engine, and its estimate.
func (s Search) with(ctx context.Context, engine Engine, tree tanner.Engine) *Search {
	s.Engine, s.tree = engine, tree
	s.steps = s.sample(ctx, firstSample)
	// A longer search can pay for a larger sample, which misses less of it.
	if size := min(s.steps/float64(100*s.graph.MaxA*s.graph.MaxA+1), 20*firstSample); size > 2*firstSample {
		s.steps = s.sample(ctx, int(size))
	}
	return &s
}

func (s *Search) choose(ctx context.Context, c *code.Code, options Options) (*Search, error) {
	var best *Search
	request := shapes.Request{Group: s.group, Steps: shapes.MaxSteps, Threads: options.Threads}
	if options.Engine != Shapes {
		best = s.with(ctx, Branch, branch.New(s.graph, s.group, branch.HeavyFirst))
		if len(s.graph.Weights) > 1 {
			if other := s.with(ctx, Branch, branch.New(s.graph, s.group, branch.LightFirst)); other.steps < best.steps {
				best = other
			}
		}
		if options.Engine == Branch || best.steps < quickSteps || s.graph.MaxA > shapes.MaxNodes {
			return best, ctx.Err()
		}
		// Following a plan is nearly always the faster, so the question is the plan's own cost.
		request.Steps = min(best.steps/2, shapes.MaxSteps)
	}
	var err error
	if request.Girth, err = c.Girth(ctx); err != nil {
		return nil, err
	}
	tree, err := shapes.New(ctx, s.graph, request)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, shapes.ErrTooMany) && best != nil:
		return best, nil
	case errors.Is(err, shapes.ErrTooMany):
		return nil, fmt.Errorf("the classes are beyond the limits of a search by shapes, as %w: search by branch and bound", err)
	case err != nil:
		return nil, err
	}
	if planned := s.with(ctx, Shapes, tree); best == nil || planned.steps < best.steps {
		best = planned
	}
	return best, ctx.Err()
}
