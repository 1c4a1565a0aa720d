package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/internal/prose"
)

func init() { registerDesign(designColumnsCommand) }

func designColumnsCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "columns CODE CLASSES",
		Short: "Find many column groups that are free of some classes",
		Long: `Choose as many of the code's column groups as the method can, such that no
connected absorbing set of the classes is left, and confirm that by an exact count.
A code with a CSF, or a separable code in a file, offers only its own groups.

The methods are local (a tabu search), cut (greedy cutting) and add (adding in
random order). The same seed and steps give the same answer on any number of threads.

` + codeHelp + "\n" + classHelp + `

Exit status: 0 found, 1 fewer groups were found than --want asks for, 2 no answer.`,
		Example: `  ccm design columns -p 79 --rsf 0,1,3,4 --up-to 6,4
  ccm design columns -p 79 --rsf 0,1,3,4 --up-to 6,4 --want 32 -o proof.jsonl --matrix h.alist
  ccm design columns --code h.alist 4,8 5,9 --method cut`,
	}
	codeFlags, classFlags := addCodeFlags(cmd), addClassFlags(cmd)
	var options design.ColumnOptions
	var method textValue
	seed := 1
	cmd.Flags().Var(&method, "method", "choose by method `M`: local (the default), cut or add")
	cmd.Flags().Var(bounded(&options.Want, 1, math.MaxInt), "want", "stop at `N` column groups")
	cmd.Flags().Var(bounded(&seed, 0, math.MaxInt), "seed", "the seed `S` of the random choices")
	cmd.Flags().Var(bounded(&options.Steps, 1, math.MaxInt), "steps", "let the local search make `N` swaps (default: a few seconds' worth)")
	files := addChosenFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		c, err := s.load(ctx, codeFlags)
		if err != nil {
			return err
		}
		if c.scb == nil {
			return fmt.Errorf("%w; so it has no column groups to choose among", c.whyNot)
		}
		request, err := classFlags.request(args)
		if err != nil {
			return err
		}
		classes, err := request.possible(len(c.scb.RSF()))
		if err != nil {
			return err
		}
		if err := errors.Join(c.spare(files.certificate), c.spare(&files.matrix), files.check()); err != nil {
			return err
		}
		if err := config.CheckLimits(len(c.scb.RSF()), classes); err != nil && *files.certificate != "" {
			return fmt.Errorf("%w; so there is no certificate: leave out -o", err)
		}
		bar := s.progress("choosing columns")
		options.Options = design.Options{Threads: s.threads, Progress: bar.update}
		options.Method, options.Seed = cmp.Or(design.ColumnMethod(method), design.LocalSearch), uint64(seed)
		choice, err := design.Columns(ctx, c.scb, classes, options)
		bar.stop()
		if err != nil {
			return err
		}
		result, err := designedColumnsOf(ctx, c, choice, options)
		if err != nil {
			return err
		}
		if result.Reached {
			notes, err := s.writeChosen(ctx, files, choice.Code, classes)
			if err != nil {
				return err
			}
			result.Notes = append(result.Notes, notes...)
		} else if files.given() {
			result.Notes = append(result.Notes, "No file is written, since the wanted number is not reached.")
		}
		return s.verdict(result.Reached, result, func() { s.printDesignedColumns(result) })
	}
	return cmd
}

// possible is expand without the limits of the CCM method.
func (q classRequest) possible(r int) ([]config.Class, error) {
	if classes, err := q.expand(r); err == nil {
		return classes, nil
	}
	classes, err := q.every()
	return slices.DeleteFunc(classes, func(class config.Class) bool {
		return class.Impossible(r) != "" && !slices.Contains(q.named, class) && !slices.Contains(q.bounds, class)
	}), err
}

type designedColumnsJSON struct {
	P          int                 `json:"p"`
	RSF        []int               `json:"rsf"`
	CSF        []int               `json:"csf"`
	Groups     int                 `json:"groups"`
	Candidates int                 `json:"candidates"`
	Want       int                 `json:"want,omitempty"`
	Reached    bool                `json:"reached"`
	N          int                 `json:"n"`
	M          int                 `json:"m"`
	K          *int                `json:"k,omitempty"` // absent, with the rate, where the rank is out of reach
	Rate       *float64            `json:"rate,omitempty"`
	Method     design.ColumnMethod `json:"method"`
	Seed       uint64              `json:"seed"`
	Steps      int                 `json:"steps,omitempty"`
	Forbidden  []forbiddenJSON     `json:"forbidden"`
	Free       bool                `json:"free"`
	Connected  bool                `json:"connected"`
	Classes    []countJSON         `json:"classes"`
	FileGroups [][]int             `json:"file_columns,omitempty"` // the file's columns in each chosen group
	Notes      []string            `json:"notes"`
}

type forbiddenJSON struct {
	Groups int `json:"groups"`
	Count  int `json:"count,string"`
}

func (f forbiddenJSON) String() string { return fmt.Sprintf("%d of %d groups", f.Count, f.Groups) }

func designedColumnsOf(ctx context.Context, c *givenCode, choice *design.ColumnChoice, options design.ColumnOptions) (designedColumnsJSON, error) {
	chosen := choice.Code
	counts := countsOf(codeJSON{P: chosen.P(), RSF: chosen.RSF(), CSF: choice.CSF}, choice.Counts)
	d := designedColumnsJSON{
		P: chosen.P(), RSF: chosen.RSF(), CSF: choice.CSF, Groups: chosen.Groups(), Candidates: c.scb.Groups(),
		Want: options.Want, Reached: chosen.Groups() >= options.Want, N: chosen.N(), M: chosen.M(),
		Method: options.Method, Seed: options.Seed, Steps: options.Steps, Forbidden: []forbiddenJSON{},
		Free: counts.Free, Connected: true, Classes: counts.Classes, Notes: list(slices.Concat(c.notes, counts.remarks())),
	}
	for groups, count := range choice.Forbidden {
		if count > 0 {
			d.Forbidden = append(d.Forbidden, forbiddenJSON{groups, count})
		}
	}
	if c.file != nil {
		for _, label := range choice.CSF {
			first, _ := c.scb.Column(label, 0)
			d.FileGroups = append(d.FileGroups, slices.Sorted(slices.Values(c.columns[first:first+d.P])))
		}
	}
	k, err := chosen.Dimension(ctx)
	if err != nil {
		d.Notes = append(d.Notes, fmt.Sprintf("The dimension is at least %d, but is not known: %v.", max(d.N-d.M, 0), err))
		return d, ctx.Err()
	}
	rate := float64(k) / float64(d.N)
	d.K, d.Rate = &k, &rate
	if k == 0 {
		d.Notes = append(d.Notes, "So few column groups carry no information: ask for fewer classes, or choose other rows or a larger p.")
	}
	return d, nil
}

func (s *session) printDesignedColumns(d designedColumnsJSON) {
	classes, _ := countsJSON{Classes: d.Classes}.split()
	verdict := "FOUND"
	if !d.Reached {
		verdict = fmt.Sprintf("SHORT of %d", d.Want)
	}
	s.linef("%s: %d of %s (p=%d, RSF %s) with no connected %s.\n",
		verdict, d.Groups, prose.Plural(d.Candidates, "column group"), d.P, prose.Labels(d.RSF), setsOf(classes, prose.Or))
	rows := [][]string{row("CSF", prose.Join(d.CSF, ","))}
	if d.FileGroups != nil {
		var firsts []int
		for _, group := range d.FileGroups {
			firsts = append(firsts, group[0])
		}
		rows = append(rows, row("their first columns in the file", prose.Join(firsts, ",")))
	}
	rows = append(rows, row("length n", d.N), row("checks m", d.M))
	if d.K != nil {
		rows = append(rows, row("dimension k", *d.K), row("rate", fmt.Sprintf("%.4f", *d.Rate)))
	}
	forbidden := "none"
	if len(d.Forbidden) > 0 {
		forbidden = prose.And(d.Forbidden)
	}
	s.table(2, append(rows, row("forbidden sets", forbidden), row("method", fmt.Sprintf("%s, seed %d", d.Method, d.Seed))))
	confirmed := "An exact count confirms this choice."
	if d.Groups < d.Candidates && (d.Want == 0 || !d.Reached) {
		confirmed += " It is not proved to be the largest."
	}
	s.printCountNotes(append([]string{confirmed}, d.Notes...))
}
