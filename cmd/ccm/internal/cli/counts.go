package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/verify"
)

// countsJSON is the counts of some classes in one code.
type countsJSON struct {
	codeJSON
	Free      bool          `json:"free"`
	Connected bool          `json:"connected"` // always true: what is counted
	Method    verify.Method `json:"method,omitempty"`
	Classes   []countJSON   `json:"classes"`
	Notes     []string      `json:"notes"`

	sparse bool // most classes are empty, and a table may leave them out
}

type countJSON struct {
	config.Class
	Count      string `json:"count"`
	Elementary string `json:"elementary,omitempty"`
	Fully      string `json:"fully,omitempty"`
	Witness    []int  `json:"witness"`
	Impossible string `json:"impossible,omitempty"`
}

func newCounts(c codeJSON, classes []countJSON) countsJSON {
	counts := countsJSON{codeJSON: c, Connected: true, Classes: classes}
	for i := range classes {
		classes[i].Witness = list(classes[i].Witness)
		if c.RSF != nil {
			classes[i].Impossible = classes[i].Class.Impossible(len(c.RSF))
		}
	}
	_, present := counts.split()
	counts.Free = len(present) == 0
	return counts
}

// remarks returns the notes on the empty classes of an SCB code.
func (c countsJSON) remarks() []string {
	empty, _ := c.split()
	return prose.Remarks(len(c.RSF), empty, func(c config.Class) bool { return slices.Contains(empty, c) })
}

func countsOf(c codeJSON, results verify.Results) countsJSON {
	classes := make([]countJSON, len(results))
	for i, r := range results {
		classes[i] = countJSON{Class: r.Class, Count: r.Count.String(), Elementary: r.Elementary.String(), Fully: r.Fully.String(), Witness: r.Witness}
	}
	counts := newCounts(c, classes)
	counts.Method = results[0].Method
	return counts
}

func (c countsJSON) split() (empty, present []config.Class) {
	for _, class := range c.Classes {
		if class.Count == "0" {
			empty = append(empty, class.Class)
		} else {
			present = append(present, class.Class)
		}
	}
	return empty, present
}

// headline is the verdict in one line.
func (c countsJSON) headline() string {
	empty, present := c.split()
	if c.Free {
		return fmt.Sprintf("FREE: the code (%v) has no connected %s.", c.codeJSON, setsOf(empty, prose.Or))
	}
	return fmt.Sprintf("PRESENT: the code (%v) has connected %s.", c.codeJSON, setsOf(present, prose.And))
}

// setsOf names the sets of some classes briefly enough for a headline.
func setsOf(classes []config.Class, join func([]config.Class) string) string {
	if len(classes) > 6 {
		return fmt.Sprintf("absorbing sets of %d classes, from %v to %v", len(classes), classes[0], classes[len(classes)-1])
	}
	return join(classes) + " absorbing sets"
}

func (s *session) printCountTable(c countsJSON) {
	rows := [][]string{row("class", "sets", "elementary", "fully absorbing")}
	for _, class := range c.Classes {
		rows = append(rows, row(class.Class, class.Count, class.Elementary, class.Fully))
		if class.Elementary == "" {
			rows[0] = rows[0][:2]
		}
	}
	s.linef("")
	s.resultTable(rows)
}

func (s *session) printWitnesses(c *givenCode, counts countsJSON) {
	for _, class := range counts.Classes {
		if len(class.Witness) == 0 {
			continue
		}
		s.linef("\nA %v set:", class.Class)
		if c.file != nil {
			s.table(2, [][]string{row("columns of the file, from 0", prose.Join(class.Witness, " "))})
			continue
		}
		var nodes []string
		for _, column := range class.Witness {
			j, k := c.scb.Node(column)
			nodes = append(nodes, fmt.Sprintf("(%d,%d)", j, k))
		}
		s.table(2, [][]string{row("(column group, offset)", strings.Join(nodes, " ")), row("columns, from 0", prose.Join(class.Witness, " "))})
	}
}

func (s *session) printCountNotes(notes []string) {
	s.notes(append([]string{prose.Connected}, notes...)...)
}
