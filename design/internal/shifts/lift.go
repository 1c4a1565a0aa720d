package shifts

import (
	"context"
	"fmt"
	"slices"

	"github.com/ccm/ccm/design/internal/journal"
	"github.com/ccm/ccm/design/internal/sieve"
)

// An Answer is what a search has found at the size Z, or for the least size.
type Answer struct {
	Z      int          `json:"z"`
	Shifts sieve.Shifts `json:"shifts,omitempty"` // nil if no matrix is found
	// Proved says that the search was exhaustive. No matrix of this size then has fewer sets, and
	// without Shifts, none has the girth.
	Proved bool `json:"proved,omitempty"`
	// NoneFree says that no matrix of this size is free.
	NoneFree bool `json:"none_free,omitempty"`
	// Below is, for the least size, the first one that is not ruled out.
	Below int `json:"below,omitempty"`
}

// An outcome is that of going through a tree, if that was affordable.
type outcome struct {
	Finished bool    `json:"finished"`
	Steps    int64   `json:"steps"` // as estimated
	Best     *Choice `json:"best,omitempty"`
}

// A Lifter searches the lifts of a base graph in which every column has an edge.
type Lifter struct {
	*Problem
	form *form
	// Rigid says that some sets are there whatever the free shifts are.
	Rigid bool
}

// NewLifter prepares the searches.
func NewLifter(p *Problem, rigid bool) *Lifter {
	p.skipRigid = rigid
	return &Lifter{p, newForm(p.Graph), rigid}
}

// exhaust looks for the best matrix with fewer sets than the bound. With a nil bound it looks at the girth alone.
func (l *Lifter) exhaust(ctx context.Context, z int, bound Spectrum, budget int64) (outcome, error) {
	if !l.form.canBacktrack(z) && l.Exhaustive {
		return outcome{}, fmt.Errorf("an exhaustive search at Z=%d is beyond the limits: it takes Z up to %d, and 2^24 candidates for a column", z, maxTreeSize)
	} else if !l.form.canBacktrack(z) || l.Local {
		return outcome{}, nil
	}
	return journal.Once(l.Journal, func(o *outcome) bool { return l.usable(z)(o.Best) }, func() (o outcome, err error) {
		plan, err := l.planFor(ctx, bound != nil && !slices.Equal(bound, anySet))
		if err != nil {
			return o, err
		}
		t := l.form.newTree(plan, plan.Tiers(), z, bound)
		if bound == nil {
			t.tiers, t.bound = 0, anySet
		}
		if s := plan.NewSieve(ctx, z); !s.HasGirth(t.root().shifts) || s.Err() != nil {
			return outcome{Finished: true}, s.Err()
		}
		if o.Finished = true; budget > 0 {
			var steps float64
			if steps, o.Finished, err = t.within(ctx, budget); err != nil || !o.Finished {
				return o, err
			}
			o.Steps = int64(steps)
		}
		o.Best, err = l.backtrack(ctx, t)
		return o, err
	})
}

// budget is that of backtracking for a free matrix, or 0 for none.
func (l *Lifter) budget() int64 {
	if l.Exhaustive {
		return 0
	}
	return l.Steps
}

// Free goes through the matrices of a size, if it can. In a shard, the answer is about its share.
func (l *Lifter) Free(ctx context.Context, z int) (Answer, error) {
	o, err := l.exhaust(ctx, z, anySet, l.budget())
	if o.Best != nil {
		return Answer{Z: z, Shifts: o.Best.Shifts, Proved: true}, err
	}
	return Answer{Z: z, NoneFree: o.Finished}, err
}

// quickWalk is the steps of a local search that only has to give backtracking a bound.
const quickWalk = 2e5

// Fewest goes on from an answer of Free that has no shifts, to the best matrix that it can find.
func (l *Lifter) Fewest(ctx context.Context, a Answer) (Answer, error) {
	var best *Choice
	done := func(proved bool, err error) (Answer, error) {
		if a.Proved = proved; best != nil {
			a.Shifts = best.Shifts
		}
		return a, err
	}
	steps, from := l.Steps, sieve.Shifts(nil)
	if a.NoneFree {
		first, err := l.exhaust(ctx, a.Z, nil, l.budget())
		if err != nil || first.Finished && first.Best == nil {
			return done(true, err)
		}
		if steps /= 4; first.Best != nil {
			from = first.Best.Shifts
		}
		bound := everySet
		if !l.Rigid { // whose sets a walk does not count
			if best, err = l.fewest(ctx, a.Z, from, min(steps+1, quickWalk)); err != nil {
				return a, err
			}
		}
		if best != nil {
			bound = best.Sets
		}
		o, err := l.exhaust(ctx, a.Z, bound, l.Steps)
		if best = better(best, o.Best); err != nil || o.Finished {
			return done(true, err)
		}
	}
	found, err := l.fewest(ctx, a.Z, from, steps+1)
	best = better(best, found)
	return done(best.free() && !l.Rigid, err)
}

// rigidSizes and rigidSteps bound the search for a size so small that a rigid set folds into another class.
const rigidSizes, rigidSteps = 32, 1e6

// Least looks for the least size, from first on, that has a free matrix. proved hears of each
// size below which all are ruled out.
func (l *Lifter) Least(ctx context.Context, first int, proved func(below int)) (Answer, error) {
	last, budget := l.MaxZ, l.budget()
	if l.Rigid {
		last, budget = min(last, rigidSizes), min(l.Steps, rigidSteps)
	}
	below := first
	for ; below <= last; below++ {
		o, err := l.exhaust(ctx, below, anySet, budget)
		if err != nil {
			return Answer{}, err
		} else if o.Best != nil {
			return Answer{Z: below, Shifts: o.Best.Shifts, Proved: true, Below: below}, nil
		} else if !o.Finished {
			break
		}
		proved(below + 1)
	}
	if l.Rigid || below > last {
		return Answer{Below: below}, nil
	}
	return l.descend(ctx, below)
}

// patientMisses is how many sizes in a row the local search must fail at, with its whole budget.
const patientMisses = 3

// descend climbs to a size at which a short local search succeeds, and comes down from there.
func (l *Lifter) descend(ctx context.Context, below int) (Answer, error) {
	a := Answer{Below: below}
	try := func(z int, steps int64) (bool, error) {
		found, err := l.wander(ctx, z, nil, steps+1)
		if err != nil || len(found) == 0 || !found[0].free() {
			return false, err
		}
		a.Z, a.Shifts, a.Proved = z, found[0].Shifts, true
		return true, nil
	}
	for z, steps := below, l.Steps/64; ; z, steps = min(z+z/4+1, l.MaxZ), min(steps+steps/2, l.Steps) {
		if found, err := try(z, steps); err != nil || !found && z == l.MaxZ {
			return a, err
		} else if found {
			break
		}
	}
	for stride := a.Z / 16; stride > 1; {
		if found := a.Z-stride >= below; !found {
			stride /= 2
		} else if found, err := try(a.Z-stride, l.Steps/16); err != nil {
			return a, err
		} else if !found {
			stride /= 2
		}
	}
	for z := a.Z - 1; z >= max(below, a.Z-patientMisses); z-- {
		if _, err := try(z, l.Steps); err != nil {
			return a, err
		}
	}
	return a, nil
}

// First returns the answer that an unsharded search gives, from those of all its shards.
func (l *Lifter) First(answers []Answer) Answer {
	order := slices.Concat(l.form.varying...)
	return slices.MinFunc(answers, func(a, b Answer) int {
		if a.Shifts == nil || b.Shifts == nil {
			return len(b.Shifts) - len(a.Shifts)
		}
		if a.Z != b.Z {
			return a.Z - b.Z
		}
		return slices.CompareFunc(order, order, func(e, _ int32) int { return int(a.Shifts[e] - b.Shifts[e]) })
	})
}
