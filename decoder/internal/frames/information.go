package frames

import (
	"context"
	"errors"

	"github.com/ccm/ccm/code"
)

// Information marks the columns that carry the information. It is nil where they are not known.
type Information []bool

// InformationOf returns nil, and no error, for a matrix that is too large to find them.
func InformationOf(ctx context.Context, h *code.Matrix) (Information, error) {
	columns, err := h.Information(ctx)
	if errors.Is(err, code.ErrNoInformation) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	marks := make(Information, h.N())
	for _, v := range columns {
		marks[v] = true
	}
	return marks, nil
}

// Count returns how many of the columns are marked.
func (marks Information) Count(columns []int) (count int) {
	for _, v := range columns {
		if marks != nil && marks[v] {
			count++
		}
	}
	return count
}
