package cli

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/internal/structure"
)

func init() { register(infoCommand) }

func infoCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info CODE",
		Short: "Show a code's length, dimension, degrees, girth and structure",
		Long: `Show a code's length, checks, true dimension, rate, degrees and girth. For a file,
also show its circulant size, and its labels or why it is not separable.

` + codeHelp,
		Example: `  ccm info -p 47 --array 5
  ccm info --code h.alist --json`,
		Args: noArguments,
	}
	codeFlags := addCodeFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		c, err := s.load(cmd.Context(), codeFlags)
		if err != nil {
			return err
		}
		info, err := describe(cmd.Context(), c)
		if err != nil {
			return err
		}
		return s.report(info, func() { s.printInfo(info) })
	}
	return cmd
}

type infoJSON struct {
	codeJSON
	N             int          `json:"n"`
	M             int          `json:"m"`
	K             int          `json:"k"`
	Rate          float64      `json:"rate"`  // k/n, whatever is punctured
	Girth         int          `json:"girth"` // 0 if there is no cycle
	Separable     bool         `json:"separable"`
	Reason        string       `json:"reason,omitempty"`        // why it is not
	ColumnWeight  int          `json:"column_weight,omitempty"` // if all columns have the same
	RowWeight     int          `json:"row_weight,omitempty"`
	ColumnDegrees []degreeJSON `json:"column_degrees"`
	RowDegrees    []degreeJSON `json:"row_degrees"`
	Z             int          `json:"z"`
	Punctured     []int        `json:"punctured"`
	Format        string       `json:"format,omitempty"`
	Notes         []string     `json:"notes"`
}

type degreeJSON struct {
	Degree int `json:"degree"`
	Count  int `json:"count"`
}

func (d degreeJSON) String() string { return fmt.Sprintf("%d (%d)", d.Degree, d.Count) }

func describe(ctx context.Context, c *givenCode) (info infoJSON, err error) {
	info = infoJSON{codeJSON: c.name(), Punctured: list(c.punctured), Notes: list(c.notes)}
	if c.file != nil {
		info.Format = fmt.Sprint(c.file.Format)
	}
	if c.scb != nil {
		err = info.measureSCB(ctx, c)
	} else {
		err = info.measureMatrix(ctx, c)
	}
	info.Rate = float64(info.K) / float64(max(info.N, 1))
	if len(info.ColumnDegrees) == 1 {
		info.ColumnWeight = info.ColumnDegrees[0].Degree
	}
	if len(info.RowDegrees) == 1 {
		info.RowWeight = info.RowDegrees[0].Degree
	}
	return info, err
}

func (info *infoJSON) measureSCB(ctx context.Context, c *givenCode) (err error) {
	info.N, info.M, info.Z, info.Separable = c.scb.N(), c.scb.M(), c.scb.P(), true
	info.ColumnDegrees, info.RowDegrees = []degreeJSON{{len(info.RSF), info.N}}, []degreeJSON{{c.scb.Groups(), info.M}}
	if info.K, err = c.scb.Dimension(ctx); err != nil {
		return err
	}
	info.Girth, err = c.scb.Girth(ctx)
	return err
}

func (info *infoJSON) measureMatrix(ctx context.Context, c *givenCode) error {
	h := c.file.Matrix
	info.N, info.M, info.Reason = h.N(), h.M(), c.whyNot.Reason
	info.ColumnDegrees, info.RowDegrees = degrees(h.N(), h.Col), degrees(h.M(), h.Row)
	form, err := structure.Circulant(ctx, h)
	if err != nil {
		return err
	}
	rank, err := h.Rank(ctx)
	if err != nil {
		return err
	}
	info.Z, info.K = form.Z, h.N()-rank
	info.Girth, err = h.Girth(ctx)
	return err
}

func degrees(n int, line func(int) []int32) []degreeJSON {
	counts := map[int]int{}
	for i := range n {
		counts[len(line(i))]++
	}
	all := []degreeJSON{}
	for _, degree := range slices.Sorted(maps.Keys(counts)) {
		all = append(all, degreeJSON{degree, counts[degree]})
	}
	return all
}

func (s *session) printInfo(info infoJSON) {
	kind, separable := "SCB code", "yes"
	if !info.Separable {
		kind, separable = "code", "no: "+info.Reason
	}
	girth := fmt.Sprint(info.Girth)
	if info.Girth == 0 {
		girth = "none: the Tanner graph has no cycle"
	}
	rows := [][]string{
		row("length n", info.N),
		row("checks m", fmt.Sprintf("%d (%d redundant)", info.M, info.M-(info.N-info.K))),
		row("dimension k", info.K),
		row("rate", fmt.Sprintf("%.4f", info.Rate)),
	}
	if sent := info.N - len(info.Punctured); sent < info.N {
		rows = append(rows, row("punctured", fmt.Sprintf("%s, so %d are sent", prose.Plural(len(info.Punctured), "column"), sent)))
	}
	rows = append(rows, weightRow("column", info.ColumnDegrees), weightRow("row", info.RowDegrees), row("girth", girth))
	if info.File != "" {
		size := fmt.Sprint(info.Z)
		if info.Z == 1 {
			size = "none found"
		}
		rows = append(rows, row("circulant size", size), row("separable", separable), row("read as", info.Format))
	}
	s.linef("(%d,%d) %s: %v\n", info.N, info.K, kind, info.codeJSON)
	s.table(2, rows)
	s.notes(info.Notes...)
}

func weightRow(side string, all []degreeJSON) []string {
	if len(all) == 1 {
		return row(side+" weight", all[0].Degree)
	}
	return row(side+" weights (how many)", prose.Abridge(all, shortList))
}
