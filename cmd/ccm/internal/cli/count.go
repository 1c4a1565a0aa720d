package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/verify"
)

func init() { register(countCommand) }

func countCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "count CODE CLASSES",
		Short: "Count or list the absorbing sets of any code, or give formulas in p",
		Long: `Count the connected absorbing sets of each class: all of them, the elementary
ones and the fully absorbing ones. A separable code is solved by its CCMs or
searched, whichever looks cheaper; any other is searched exhaustively.

With --rsf and no -p, give each count as a polynomial in p, with the primes at
which it differs.

` + codeHelp + "\n" + classHelp + `

Exit status: 0 counted, whatever the counts are, 2 no answer.`,
		Example: `  ccm count -p 47 --array 5 4,8 5,9 6,8
  ccm count -p 67 --rsf 0,1,2,4,17 --up-to 7,11 --json
  ccm count --code h.alist --up-to 6,4 --list sets.txt
  ccm count --rsf 0,1,2 3,3 4,2
  ccm count -p 47 --array 5 --up-to 8,12 --shard 3/8 -o part3.json`,
	}
	codeFlags, classFlags, all := addCodeFlags(cmd), addClassFlags(cmd), addAllFlag(cmd)
	var methodFlag textValue
	var orbits, everySet outputFlag
	cmd.Flags().Var(&methodFlag, "method", "count by method `M`: auto (the default), ccm or search")
	cmd.Flags().Var(&orbits, "list", "write one set of each orbit to `FILE`")
	cmd.Flags().Var(&everySet, "list-all", "write every set to `FILE`")
	output := addOutputFlag(cmd, "keep the progress in `FILE`, from which the same command resumes; with --shard, the part")
	share := addShardFlag(cmd)
	addLatexFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		job, err := newCountJob(methodFlag, orbits, everySet)
		if err != nil {
			return err
		}
		job.output, job.shard = *output, *share
		if err := job.checkPart(codeFlags.everyPrime()); err != nil {
			return err
		}
		if codeFlags.everyPrime() {
			if job.method == verify.Search {
				return errors.New("a search or a list needs one code: give -p")
			}
			classes, err := classFlags.classes(args, len(codeFlags.rsf))
			if err != nil {
				return err
			}
			primes, err := s.solveEveryPrime(cmd.Context(), codeFlags.rsf, classes, new(outputFlag))
			if err != nil {
				return err
			}
			return s.report(primes, func() {
				s.linef("Connected absorbing sets of the code (%v) at every prime p:", primes.codeJSON)
				s.printPrimes(primes, *all)
			})
		}
		if job.code, err = s.load(cmd.Context(), codeFlags); err != nil {
			return err
		}
		if job.request, err = classFlags.request(args); err != nil {
			return err
		}
		return s.count(cmd.Context(), job, *all)
	}
	return cmd
}

// A countJob is what count is asked about one code.
type countJob struct {
	code     *givenCode
	request  classRequest
	method   verify.Method
	list     outputFlag
	everySet bool // list every set, not one of each orbit
	output   outputFlag
	shard    shardFlag
}

func newCountJob(method textValue, orbits, everySet outputFlag) (countJob, error) {
	job := countJob{list: orbits + everySet, everySet: everySet != ""}
	switch m := verify.Method(method); m {
	case verify.Auto, "auto":
	case verify.CCM, verify.Search:
		job.method = m
	default:
		return job, fmt.Errorf("%q is not a method: choose auto, ccm or search", method)
	}
	switch {
	case orbits != "" && everySet != "":
		return job, errors.New("give only one of --list and --list-all")
	case job.list != "" && job.method == verify.CCM:
		return job, errors.New("only a search lists sets: leave out --method ccm")
	case job.list != "":
		job.method = verify.Search
	}
	return job, nil
}

// classes expands the request. It is regular if it leaves out what a column
// weight rules out, as it does for labels within the limits of the CCM method.
func (job countJob) classes() (classes []config.Class, regular bool, err error) {
	if job.code.file == nil {
		if classes, err := job.request.withinLimits(len(job.code.scb.RSF())); err == nil {
			return classes, true, nil
		}
	}
	classes, err = job.request.every()
	return classes, false, err
}

func (s *session) count(ctx context.Context, job countJob, all bool) error {
	c := job.code
	if c.scb == nil && job.method == verify.CCM {
		return fmt.Errorf("%w; so it has no CCM: use --method search", c.whyNot)
	}
	classes, regular, err := job.classes()
	if err = errors.Join(err, c.spare(&job.list), c.spare(&job.output)); err != nil {
		return err
	}
	view := countView{Code: c.name(), Regular: regular, MostOdd: c.mostOdd(), Named: job.request.named, Bounds: job.request.bounds, Notes: c.notes}
	options, stop := s.verifyOptions("counting")
	defer stop()
	options.Method = job.method
	var results verify.Results
	switch {
	case job.list != "":
		err = job.list.write(ctx, func(w io.Writer) (err error) {
			results, err = listSets(ctx, w, c, classes, options, job.everySet)
			return err
		})
	case job.output != "":
		var counted *verify.Part
		if counted, err = job.countPart(ctx, classes, view, options); err != nil {
			return err
		}
		if job.shard.given() {
			return s.reportPart(job.shard, job.output)
		}
		results, err = counted.Results()
	case c.file != nil:
		results, err = verify.CountMatrix(ctx, c.file.Matrix, classes, options)
	default:
		results, err = verify.Count(ctx, c.scb, classes, options)
	}
	if err != nil {
		return err
	}
	return s.reportCounts(results, view, job.list, all)
}

// A countView is what the output of count needs besides the counts.
type countView struct {
	Code    codeJSON       `json:"code"`
	Regular bool           `json:"regular"` // as from countJob.classes
	MostOdd int            `json:"most_odd"`
	Named   []config.Class `json:"named,omitempty"`
	Bounds  []config.Class `json:"up_to,omitempty"`
	Notes   []string       `json:"notes,omitempty"`
}

func (s *session) reportCounts(results verify.Results, view countView, sets outputFlag, all bool) error {
	counts := countsOf(view.Code, results)
	if view.Regular {
		counts.Notes = counts.remarks()
	} else {
		counts.Notes = unionNotes(counts, view.MostOdd)
	}
	counts.Notes = list(slices.Concat(view.Notes, counts.Notes))
	counts.sparse = !view.Regular
	job := countJob{request: classRequest{view.Named, view.Bounds}, list: sets}
	return s.report(counts, func() { s.printCounts(counts, job, all) })
}

func (s *session) printCounts(counts countsJSON, job countJob, all bool) {
	s.linef("Connected absorbing sets of the code (%v):", counts.codeJSON)
	shown := counts
	if counts.sparse && !all {
		shown.Classes = slices.DeleteFunc(slices.Clone(counts.Classes), func(c countJSON) bool {
			return c.Count == "0" && !slices.Contains(job.request.named, c.Class)
		})
	}
	if len(shown.Classes) == 0 && !s.latex {
		s.linef("\n  none")
	} else {
		s.printCountTable(shown)
	}
	notes := []string{"Method: cycle consistency matrices (ccm)."}
	if counts.Method == verify.Search {
		notes[0] = "Method: exhaustive search of the Tanner graph."
	}
	if len(shown.Classes) < len(counts.Classes) {
		notes = append(notes, fmt.Sprintf("Classes up to %s that are not shown are empty; --all shows them.", prose.And(job.request.bounds)))
	}
	notes = append(notes, counts.Notes...)
	if job.list != "" {
		notes = append(notes, fmt.Sprintf("The sets are in %s.", job.list))
	}
	s.printCountNotes(notes)
}
