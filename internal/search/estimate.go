package search

import (
	"context"
	"math/rand/v2"
	"slices"
)

// Estimate guesses the length of the search in steps of some 100 ns, from a fixed
// sample of random descents (Knuth's method).
func (s *Search) Estimate(ctx context.Context) (steps float64) {
	const descents = 200
	w, random := s.newWalker(ctx), rand.New(rand.NewPCG(1, 2))
	var children []int32
	w.split = func(v int32) { children = append(children, v) }
	for range descents {
		var path []int32
		children = append(children[:0], s.roots...)
		for width := 1.0; len(children) > 0 && ctx.Err() == nil; {
			width *= float64(len(children))
			steps += width / descents
			path, children = append(path, children[random.IntN(len(children))]), children[:0]
			w.run(piece{columns: path})
		}
	}
	return steps * s.stepsPerColumn()
}

// DeepEstimate is Estimate for a deep search. Single descents nearly all end early
// there, and so miss its bulk; this one follows a sample of each level to the next.
func (s *Search) DeepEstimate(ctx context.Context) (steps float64) {
	const sample = 100
	w, random := s.newWalker(ctx), rand.New(rand.NewPCG(1, 2))
	var level, next [][]int32
	var path []int32
	children := 0
	w.split = func(v int32) {
		if children++; len(next) < sample {
			next = append(next, append(slices.Clip(path), v))
		} else if i := random.IntN(children); i < sample {
			next[i] = append(slices.Clip(path), v)
		}
	}
	for _, root := range s.roots {
		w.split(root)
	}
	for width := float64(children); children > 0 && ctx.Err() == nil; {
		steps += width
		level, next, children = next, nil, 0
		for _, path = range level {
			w.run(piece{columns: path})
		}
		width *= float64(children) / float64(len(level))
	}
	return steps * s.stepsPerColumn()
}

// stepsPerColumn is the cost of adding one: a step at degrees 3 and 5, growing with both.
func (s *Search) stepsPerColumn() float64 {
	ones := float64(s.h.Ones())
	return max(1, ones/float64(s.h.N())*ones/float64(max(s.h.M(), 1))/15)
}
