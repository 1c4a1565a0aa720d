package shifts

// The least matrices begin with small shifts, at which many cycles have the same sum. They meet
// fewer different conditions than others, and so are far more often free. A local search does not
// find them, as they are few, so the first branches of a tree are worth a look even if it is endless.

import "context"

// firstBranches is the start of a cut, as far as so many steps reach.
func (t *tree) firstBranches(ctx context.Context, steps int64) ([]node, error) {
	c, level := t.newClimber(ctx, steps), []node{t.root()}
	for depth := 0; depth < len(t.columns)-1 && len(level) < fewestPieces/4 && !c.stopped(); depth++ {
		var next []node
		for i := 0; i < len(level) && len(next) < fewestPieces && !c.stopped(); i++ {
			children, _ := c.first(level[i], fewestPieces)
			next = append(next, children...)
		}
		level = next
	}
	return level, c.sieve.Err()
}

// dive returns a free matrix from the first branches of a tree, or nil.
func (p *Problem) dive(ctx context.Context, t *tree, steps int64) (*Choice, error) {
	p.Begins(int(t.z), false)
	branches, err := t.firstBranches(ctx, steps/16)
	if err != nil || len(branches) == 0 {
		return nil, err
	}
	// Backtracking that cannot finish a branch stays in its first corner, and does worse than a walk.
	if each, err := t.estimate(ctx, branches[0], steps); err != nil || each > steps {
		return nil, err
	}
	return p.firstFree(ctx, int(t.z), len(branches), steps, func(ctx context.Context, i int) (*attempt, error) {
		c := t.newClimber(ctx, steps/attemptsPerRound)
		c.descend(branches[i])
		return &attempt{c.best, c.sieve.Steps()}, c.sieve.Err()
	})
}
