package shapes

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/ccm/ccm/internal/parallel"
)

// A brood is the children of some parents, each once, in the order of their first births.
type brood struct {
	forms  []key
	wanted []member
	work   int
}

// A member is a shape of the family, or an ancestor of one.
type member struct {
	form      key
	wanted    bool
	symmetric bool
}

// empty is the ancestor of all.
const empty = key("\x00")

// batch is the parents of one task.
const batch = 64

// breed makes the next level. It gives up, with false, past so much work or so many shapes.
func (f *family) breed(ctx context.Context, parents []key, threads, work, shapes int) (all brood, done bool) {
	type litter struct {
		births []member
		work   int
	}
	ctx, giveUp := context.WithCancel(ctx)
	defer giveUp()
	known := map[key]struct{}{}
	err := parallel.Ordered(ctx, threads, (len(parents)+batch-1)/batch, func(ctx context.Context) func(int) (litter, error) {
		br := &breeder{family: f}
		return func(task int) (l litter, err error) {
			br.work, br.limit = 0, min(work, batchWork)
			for _, parent := range parents[task*batch : min(task*batch+batch, len(parents))] {
				br.children(parent, func(m member) { l.births = append(l.births, m) })
			}
			if l.work = br.work; br.work > br.limit {
				giveUp()
			}
			return l, ctx.Err()
		}
	}, func(_ int, l litter) error {
		for _, b := range l.births {
			if _, seen := known[b.form]; seen {
				continue
			}
			known[b.form], all.forms = struct{}{}, append(all.forms, b.form)
			if b.wanted {
				all.wanted = append(all.wanted, b)
			}
		}
		if all.work += l.work; all.work > work || len(all.forms) > shapes {
			giveUp()
		}
		return ctx.Err()
	})
	return all, err == nil
}

// batchWork bounds the time and the memory of one task: some seconds.
const batchWork = 1 << 28

// guess estimates the work of making and planning the family from a sample of each level.
// It stops as soon as that is over the limit.
func (f *family) guess(ctx context.Context, limit float64) (work float64) {
	sample := int(min(30+limit/2e5, 500))
	random, level, each := rand.New(rand.NewPCG(1, 2)), []key{empty}, 1.0
	for size := 0; size < f.MaxA && len(level) > 0 && work <= limit; size++ {
		next, done := f.breed(ctx, level, 1, int(min((limit-work)/each, batchWork)), maxShapes)
		if !done || each*float64(len(next.forms)) > 8*maxShapes {
			return math.Inf(1)
		}
		work += float64(each * float64(next.work+planWork*len(next.wanted)))
		if level = next.forms; len(level) > sample {
			random.Shuffle(len(level), func(i, j int) { level[i], level[j] = level[j], level[i] })
			level, each = level[:sample], each*float64(len(level))/float64(sample)
		}
	}
	return work
}

// planWork is about what it takes to fit a shape into the plan.
const planWork = 600

// maxShapes keeps a plan within some hundred megabytes.
const maxShapes = 1 << 20

// wanted lists the family's members, smaller ones first, unless making and planning them
// takes more work. sieve may drop ancestors that the matrix does not have.
func (f *family) wanted(ctx context.Context, threads, work int, sieve func(context.Context, []key, int) []key) (members []member, done bool) {
	level := []key{empty}
	for size := 0; size < f.MaxA && len(level) > 0; size++ {
		next, done := f.breed(ctx, level, threads, work, 2*maxShapes)
		members, level, work = append(members, next.wanted...), next.forms, work-next.work-planWork*len(next.wanted)
		if !done || work < 0 || len(members) > maxShapes {
			return nil, false
		}
		if size+1 <= f.MaxA-2 && len(level) > 0 { // later it costs more than it saves
			level = sieve(ctx, level, threads)
		}
	}
	return members, true
}
