package cli

import (
	"fmt"
	"slices"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/prose"
)

// mostOdd is the most odd checks that a node of an absorbing set can have.
func (c *givenCode) mostOdd() int {
	if c.scb != nil {
		return (len(c.scb.RSF()) - 1) / 2
	}
	weight := 0
	for column := range columnsOf(c.file.Matrix) {
		weight = max(weight, len(column))
	}
	return (weight - 1) / 2
}

// unionNotes says which empty classes could hold a disconnected set, in a code
// of any degrees: first from the classes that are present, then from those
// that were not counted.
func unionNotes(counts countsJSON, mostOdd int) []string {
	possible := func(c config.Class) bool {
		return c.B <= c.A*mostOdd && (counts.RSF == nil || c.Impossible(len(counts.RSF)) == "")
	}
	empty, present := counts.split()
	empty = slices.DeleteFunc(empty, func(c config.Class) bool { return !possible(c) })
	var largest config.Class
	for _, c := range empty {
		largest = config.Class{A: max(largest.A, c.A), B: max(largest.B, c.B)}
	}
	// A single node has no even check, so each part has at least two.
	open := slices.Clone(present)
	for a := 2; a <= largest.A-2; a++ {
		for b := 0; b <= largest.B; b++ {
			c := config.Class{A: a, B: b}
			_, counted := slices.BinarySearchFunc(counts.Classes, c, func(x countJSON, c config.Class) int { return x.Class.Compare(c) })
			if !counted && possible(c) {
				open = append(open, c)
			}
		}
	}
	ofPresent, ofOpen := unions(present, largest), unions(open, largest)
	var notes []string
	var likely, unknown []config.Class
	for _, c := range empty {
		if ofPresent[c] != nil {
			likely = append(likely, c)
		} else if ofOpen[c] != nil {
			unknown = append(unknown, c)
		}
	}
	if likely != nil {
		notes = append(notes, fmt.Sprintf("A disjoint union of smaller sets, such as %s, could form a disconnected set of class %s; such unions are not counted.",
			prose.Join(ofPresent[likely[0]], " + "), prose.Abridge(likely, shortList)))
	}
	if unknown != nil {
		notes = append(notes, fmt.Sprintf("A disjoint union with sets of a smaller class that was not asked for could form a disconnected set of class %s; --up-to shows whether such sets exist.",
			prose.Abridge(unknown, shortList)))
	}
	return notes
}

// unions returns, for each class up to the bound that is a sum of two or more
// of the parts, one such sum.
func unions(parts []config.Class, bound config.Class) map[config.Class][]config.Class {
	sums := map[config.Class][]config.Class{}
	var queue [][]config.Class
	for _, part := range parts {
		queue = append(queue, []config.Class{part})
	}
	for ; len(queue) > 0; queue = queue[1:] {
		var total config.Class
		for _, part := range queue[0] {
			total = config.Class{A: total.A + part.A, B: total.B + part.B}
		}
		for _, part := range parts {
			if sum := (config.Class{A: total.A + part.A, B: total.B + part.B}); sum.A <= bound.A && sum.B <= bound.B && sums[sum] == nil {
				sums[sum] = append(slices.Clone(queue[0]), part)
				queue = append(queue, sums[sum])
			}
		}
	}
	return sums
}
