package designcmd

import (
	"cmp"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/verify"
)

// Columns is ccm design columns.
func Columns(s *session.Session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "columns CODE CLASSES",
		Short: "Find many column groups that are free of some classes",
		Long: `Choose as many of the code's column groups as the method can, such that no
connected absorbing set of the classes is left, and confirm that by an exact count.
A code with a CSF, or a separable code in a file, offers only its own groups.

The methods are local (a tabu search), cut (greedy cutting) and add (adding in
random order). The same seed and steps give the same answer on any number of threads.

` + flags.CodeHelp + "\n" + flags.ClassHelp + `

Exit status: 0 found, 1 fewer groups were found than --want asks for, 2 no answer.`,
		Example: `  ccm design columns -p 79 --rsf 0,1,3,4 --up-to 6,4
  ccm design columns -p 79 --rsf 0,1,3,4 --up-to 6,4 --want 32 -o proof.jsonl --matrix h.alist
  ccm design columns --code h.alist 4,8 5,9 --method cut`,
	}
	codeFlags, classFlags := flags.AddCode(cmd), flags.AddClasses(cmd)
	var options design.ColumnOptions
	var method flags.Text
	seed := 1
	cmd.Flags().Var(&method, "method", "choose by method `M`: local (the default), cut or add")
	cmd.Flags().Var(flags.Bounded(&options.Want, 1, math.MaxInt), "want", "stop at `N` column groups")
	cmd.Flags().Var(flags.Bounded(&seed, 0, math.MaxInt), "seed", "the seed `S` of the random choices")
	cmd.Flags().Var(flags.Bounded(&options.Steps, 1, math.MaxInt), "steps", "let the local search make `N` swaps (default: a few seconds' worth)")
	files := AddFiles(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		c, err := codeFlags.Load(ctx, s)
		if err != nil {
			return err
		}
		query, err := classFlags.Query(args)
		if err != nil {
			return err
		}
		classes, err := query.Possible(c.Code)
		if err != nil {
			return flags.IfNotSeparable(err, "so it has no column groups to choose among")
		}
		if err := files.Claim(s); err != nil {
			return err
		}
		scb, _ := c.SCB() // Possible has found it
		if err := config.CheckLimits(len(scb.RSF()), classes); err != nil && *files.Certificate != "" {
			return fmt.Errorf("%w; so there is no certificate: leave out -o", err)
		}
		bar := s.Progress("choosing columns")
		options.Options = design.Options{Threads: s.Threads, Progress: bar.Update}
		options.Method, options.Seed = cmp.Or(design.ColumnMethod(method), design.LocalSearch), uint64(seed)
		choice, err := design.ChooseColumns(ctx, c.Code, classes, options)
		bar.Stop()
		if err != nil {
			return err
		}
		result := designedColumnsOf(choice, options, c.Notes)
		if result.Reached {
			notes, err := writeChosen(ctx, s, files, choice.Code, classes)
			if err != nil {
				return err
			}
			result.Notes = append(result.Notes, notes...)
		} else if files.given() {
			result.Notes = append(result.Notes, "No file is written, since the wanted number is not reached.")
		}
		return s.Verdict(result.Reached, result, func() { printDesignedColumns(s, result, classes) })
	}
	return cmd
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
	Classes    []view.Count        `json:"classes"`
	FileGroups [][]int             `json:"file_columns,omitempty"` // the file's columns in each chosen group
	Notes      []string            `json:"notes"`
}

type forbiddenJSON struct {
	Groups int `json:"groups"`
	Count  int `json:"count,string"`
}

func (f forbiddenJSON) String() string { return fmt.Sprintf("%d of %d groups", f.Count, f.Groups) }

func designedColumnsOf(choice *design.ColumnReport, options design.ColumnOptions, notes []string) designedColumnsJSON {
	chosen := choice.Code
	counts := view.CountsOf(view.CodeOf(chosen), &verify.Report{Results: choice.Counts, Notes: choice.Notes}, notes...)
	d := designedColumnsJSON{
		P: chosen.P(), RSF: chosen.RSF(), CSF: choice.CSF, Groups: chosen.Groups(), Candidates: choice.Candidates,
		Want: options.Want, Reached: chosen.Groups() >= options.Want, N: chosen.N(), M: chosen.M(),
		Method: options.Method, Seed: options.Seed, Steps: options.Steps, Forbidden: []forbiddenJSON{},
		Free: counts.Free, Connected: true, Classes: counts.Classes, FileGroups: choice.Kept, Notes: counts.Notes,
	}
	for groups, count := range choice.Forbidden {
		if count > 0 {
			d.Forbidden = append(d.Forbidden, forbiddenJSON{groups, count})
		}
	}
	if k := choice.Dimension; k >= 0 {
		rate := float64(k) / float64(d.N)
		d.K, d.Rate = &k, &rate
	}
	return d
}

func printDesignedColumns(s *session.Session, d designedColumnsJSON, classes []config.Class) {
	verdict := "FOUND"
	if !d.Reached {
		verdict = fmt.Sprintf("SHORT of %d", d.Want)
	}
	s.Linef("%s: %d of %s (p=%d, RSF %s) with no connected %s.\n",
		verdict, d.Groups, prose.Plural(d.Candidates, "column group"), d.P, prose.Labels(d.RSF), view.SetsOf(classes, prose.Or))
	rows := [][]string{view.Row("CSF", prose.Join(d.CSF, ","))}
	if d.FileGroups != nil {
		var firsts []int
		for _, group := range d.FileGroups {
			firsts = append(firsts, group[0])
		}
		rows = append(rows, view.Row("their first columns in the file", prose.Join(firsts, ",")))
	}
	rows = append(rows, view.Row("length n", d.N), view.Row("checks m", d.M))
	if d.K != nil {
		rows = append(rows, view.Row("dimension k", *d.K), view.Row("rate", fmt.Sprintf("%.4f", *d.Rate)))
	}
	forbidden := "none"
	if len(d.Forbidden) > 0 {
		forbidden = prose.And(d.Forbidden)
	}
	s.Table(2, append(rows, view.Row("forbidden sets", forbidden), view.Row("method", fmt.Sprintf("%s, seed %d", d.Method, d.Seed))))
	confirmed := "An exact count confirms this choice."
	if d.Groups < d.Candidates && (d.Want == 0 || !d.Reached) {
		confirmed += " It is not proved to be the largest."
	}
	view.PrintCountNotes(s, append([]string{confirmed}, d.Notes...))
}
