package design

import (
	"context"
	"fmt"
	"slices"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/remarks"
)

// A ColumnReport is a choice of column groups, and what it means for the code
// that they were chosen from.
type ColumnReport struct {
	ColumnChoice
	Candidates int // the number of column groups to choose among
	// Kept has the columns of each chosen group, ascending, if the code was given
	// as a matrix.
	Kept      [][]int
	Dimension int      // of the chosen code, or -1 if that is out of reach
	Notes     []string // those of a verify.Report, and on the dimension
}

// ChooseColumns is [Columns] for a code that is given in any way. If it is not
// separable, the error is a *code.NotSeparable.
func ChooseColumns(ctx context.Context, c *code.Code, classes []config.Class, options ColumnOptions) (*ColumnReport, error) {
	scb, err := c.SCB()
	if err != nil {
		return nil, err
	}
	choice, err := Columns(ctx, scb, classes, options)
	if err != nil {
		return nil, err
	}
	empty, _ := choice.Counts.Split()
	r := &ColumnReport{ColumnChoice: *choice, Candidates: scb.Groups(), Notes: remarks.OnEmpty(len(scb.RSF()), empty)}
	if columns, _ := c.Order(); columns != nil {
		for _, label := range choice.CSF {
			first, _ := scb.Column(label, 0)
			r.Kept = append(r.Kept, slices.Sorted(slices.Values(columns[first:first+scb.P()])))
		}
	}
	switch r.Dimension, err = r.Code.Dimension(ctx); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		r.Dimension = -1
		r.Notes = append(r.Notes, fmt.Sprintf("The dimension is at least %d, but is not known: %v.", max(r.Code.N()-r.Code.M(), 0), err))
	case r.Dimension == 0:
		r.Notes = append(r.Notes, "So few column groups carry no information: ask for fewer classes, or choose other rows or a larger p.")
	}
	return r, nil
}
