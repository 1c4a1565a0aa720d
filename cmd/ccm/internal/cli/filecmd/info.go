// Package filecmd is the commands that describe, convert and join files.
package filecmd

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/code/matfile"
	"github.com/ccm/ccm/internal/prose"
)

// Info is ccm info.
func Info(s *session.Session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info CODE",
		Short: "Show a code's length, dimension, degrees, girth and structure",
		Long: `Show a code's length, checks, true dimension, rate, degrees and girth. For a file,
also show its circulant size, and its labels or why it is not separable.

` + flags.CodeHelp,
		Example: `  ccm info -p 47 --array 5
  ccm info --code h.alist --json`,
		Args: flags.NoArguments,
	}
	codeFlags := flags.AddCode(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		c, err := codeFlags.Load(cmd.Context(), s)
		if err != nil {
			return err
		}
		info, err := describe(cmd.Context(), c)
		if err != nil {
			return err
		}
		return s.Report(info, func() { printInfo(s, info) })
	}
	return cmd
}

type infoJSON struct {
	view.Code
	N             int            `json:"n"`
	M             int            `json:"m"`
	K             int            `json:"k"`
	Rate          float64        `json:"rate"`  // k/n, whatever is punctured
	Girth         int            `json:"girth"` // 0 if there is no cycle
	Separable     bool           `json:"separable"`
	Reason        string         `json:"reason,omitempty"`        // why it is not
	ColumnWeight  int            `json:"column_weight,omitempty"` // if all columns have the same
	RowWeight     int            `json:"row_weight,omitempty"`
	ColumnDegrees []code.Degree  `json:"column_degrees"`
	RowDegrees    []code.Degree  `json:"row_degrees"`
	Z             int            `json:"z"`
	Punctured     []int          `json:"punctured"`
	Format        matfile.Format `json:"format,omitempty"`
	Notes         []string       `json:"notes"`
}

func describe(ctx context.Context, c *flags.GivenCode) (info infoJSON, err error) {
	info = infoJSON{Code: c.Name(), N: c.N(), M: c.M(), Separable: true, ColumnDegrees: c.ColumnDegrees(), RowDegrees: c.RowDegrees(),
		Punctured: view.List(c.Punctured()), Format: c.Format, Notes: view.List(c.Notes)}
	var refusal *code.NotSeparable
	if _, err := c.SCB(); errors.As(err, &refusal) {
		info.Separable, info.Reason = false, refusal.Reason
	}
	if info.Z, err = c.CirculantSize(ctx); err != nil {
		return info, err
	}
	if info.K, err = c.Dimension(ctx); err != nil {
		return info, err
	}
	if info.Girth, err = c.Girth(ctx); err != nil {
		return info, err
	}
	info.Rate = float64(info.K) / float64(info.N)
	if len(info.ColumnDegrees) == 1 {
		info.ColumnWeight = info.ColumnDegrees[0].Degree
	}
	if len(info.RowDegrees) == 1 {
		info.RowWeight = info.RowDegrees[0].Degree
	}
	return info, nil
}

func printInfo(s *session.Session, info infoJSON) {
	kind, separable := "SCB code", "yes"
	if !info.Separable {
		kind, separable = "code", "no: "+info.Reason
	}
	girth := fmt.Sprint(info.Girth)
	if info.Girth == 0 {
		girth = "none: the Tanner graph has no cycle"
	}
	rows := [][]string{
		view.Row("length n", info.N),
		view.Row("checks m", fmt.Sprintf("%d (%d redundant)", info.M, info.M-(info.N-info.K))),
		view.Row("dimension k", info.K),
		view.Row("rate", fmt.Sprintf("%.4f", info.Rate)),
	}
	if sent := info.N - len(info.Punctured); sent < info.N {
		rows = append(rows, view.Row("punctured", fmt.Sprintf("%s, so %d are sent", prose.Plural(len(info.Punctured), "column"), sent)))
	}
	rows = append(rows, weightRow("column", info.ColumnDegrees), weightRow("row", info.RowDegrees), view.Row("girth", girth))
	if info.File != "" {
		size := fmt.Sprint(info.Z)
		if info.Z == 1 {
			size = "none found"
		}
		rows = append(rows, view.Row("circulant size", size), view.Row("separable", separable), view.Row("read as", info.Format))
	}
	s.Linef("(%d,%d) %s: %v\n", info.N, info.K, kind, info.Code)
	s.Table(2, rows)
	s.Notes(info.Notes...)
}

func weightRow(side string, all []code.Degree) []string {
	if len(all) == 1 {
		return view.Row(side+" weight", all[0].Degree)
	}
	var weights []string
	for _, d := range all {
		weights = append(weights, fmt.Sprintf("%d (%d)", d.Degree, d.Count))
	}
	return view.Row(side+" weights (how many)", prose.Abridge(weights, view.ShortList))
}
