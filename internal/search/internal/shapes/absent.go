package shapes

// A shape with no placement has no descendant with one. So before a level is bred, its
// rare shapes are looked for in the matrix, and those that are not there are dropped.

import (
	"context"
	"slices"

	"github.com/ccm/ccm/internal/search/internal/tanner"
)

// rare is the most placements that the model may expect of a shape that is looked for.
// It knows nothing of the code's structure, which can rule out a shape that seems common.
const rare = 100

// dropAbsent gives up, and drops nothing, if that takes longer than breeding the level would.
func (e *Engine) dropAbsent(ctx context.Context, level []key, threads int) []key {
	var s shape
	var shared [MaxNodes]uint8
	var doubtful []member
	for _, form := range level {
		s.read(form)
		if near := s.neighbours(); connected(&near, s.all()) && e.model.expected(&s, s.all(), &shared) < rare {
			doubtful = append(doubtful, member{form: form, symmetric: true})
		}
	}
	p := newPlanner(e.model, s.n)
	stages, err := p.addAll(ctx, doubtful, threads)
	if err != nil {
		return level
	}
	trial := *e
	trial.first = p.first
	w := trial.newWalker(ctx)
	w.placed, w.limit = map[*stage]struct{}{}, 20_000*(len(level)+20)
	for _, root := range trial.Roots() {
		if w.Walk(tanner.Route{Piece: tanner.Piece{Columns: []int32{root}}}); w.limit < w.Spent || ctx.Err() != nil {
			return level
		}
		w.limit -= w.Spent
	}
	absent := map[key]bool{}
	for _, st := range stages {
		_, placed := w.placed[st]
		absent[st.form] = !placed
	}
	return slices.DeleteFunc(level, func(form key) bool { return absent[form] })
}
