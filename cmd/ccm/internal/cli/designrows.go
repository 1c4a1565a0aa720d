package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/design"
)

func init() { registerDesign(designRowsCommand) }

// defaultMaxPrime keeps a search that finds nothing to a few hundred thousand
// projective classes in all.
var defaultMaxPrime = [config.MaxRows + 1]int{3: 1000, 4: 1000, 5: 500, 6: 200, 7: 100, 8: 70}

// A rowsRequest is the flags of design rows, and what follows from them alone.
type rowsRequest struct {
	p, r, maxPrime, maxLabel, top *intValue
	all                           *bool
	files                         *chosenFlags
	shard                         *shardFlag

	classes     []config.Class
	unavoidable []design.Identity
}

func designRowsCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rows [-p P | --max-prime P | --max-label L] -r R CLASSES",
		Short: "Find the row labels that avoid absorbing sets, with all columns",
		Long: `With -p, classify every RSF of R labels mod P and list those whose code is free of
connected absorbing sets of the classes. If none is, rank the RSFs by their number
of sets, smallest class first.

Without -p, find the smallest prime up to --max-prime that has a free RSF.

With --max-label, find the integer RSF whose largest exceptional prime is smallest.
Its certificate is for every prime.

The chosen code is the first that is listed, free or not.

With -p and -o FILE, the progress is kept in FILE.part, from which the same command
resumes. With --shard, FILE is the part for 'ccm merge', and there is no answer yet.

` + classHelp + `

Exit status: 0 some RSF is free, 1 none in the range searched is, 2 no answer.`,
		Example: `  ccm design rows -p 67 -r 5 4,8 5,9 6,8 -o proof.jsonl --matrix h.alist
  ccm design rows -r 5 4,8 5,9 6,8
  ccm design rows -p 47 -r 5 --up-to 7,9 --top 5
  ccm design rows --max-label 20 -r 5 4,8 5,9 6,8`,
	}
	q := &rowsRequest{p: anyInt(new(int)), r: anyInt(new(int)), maxPrime: anyInt(new(int)), maxLabel: anyInt(new(int)), top: bounded(new(int), 1, 1<<30)}
	flags := cmd.Flags()
	flags.VarP(q.p, "prime", "p", "the prime `P`, which is the size of the circulants")
	flags.VarP(q.r, "rows", "r", "the column weight `R`")
	classFlags := addClassFlags(cmd)
	flags.Var(q.maxPrime, "max-prime", "without -p, search the primes up to `P` (default: 1000, 1000, 500, 200, 100, 70 for R = 3 to 8)")
	flags.Var(q.maxLabel, "max-label", "search the integer RSFs with labels from 0 to `L`, for every prime at once")
	flags.Var(q.top, "top", "rank the best `N` RSFs, free or not (default: 10 if none is free; 1 with --max-label)")
	q.all = cmd.Flags().Bool("all", false, "abbreviate no list of RSFs, leaders or primes")
	q.files = addChosenFlags(cmd)
	q.shard = addShardFlag(cmd)
	addLatexFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if err := q.check(); err != nil {
			return err
		}
		if q.classes, err = classFlags.classes(args, *q.r.n); err != nil {
			return err
		}
		if q.maxLabel.given {
			return s.designIntegerRows(cmd.Context(), q)
		}
		return s.designRows(cmd.Context(), q)
	}
	return cmd
}

func (q *rowsRequest) check() error {
	switch {
	case !q.r.given:
		return errors.New("no column weight is given: use -r")
	case q.p.given && q.maxPrime.given:
		return errors.New("-p names one prime and --max-prime a range: give only one")
	case q.maxLabel.given && (q.p.given || q.maxPrime.given):
		return errors.New("--max-label searches for every prime at once: leave out -p and --max-prime")
	case q.shard.given() && !q.p.given:
		return errors.New("--shard splits the search at one prime: give -p")
	case q.shard.given() && *q.files.certificate == "":
		return errNoPartFile
	case q.shard.given() && q.files.matrix != "":
		return errors.New("a shard chooses no code: give --matrix to 'ccm merge'")
	case q.maxLabel.given && q.files.matrix != "":
		return errors.New("--matrix needs a prime, and --max-label is for every prime: use 'ccm export' on the RSF that it finds")
	}
	return q.files.check()
}

// findUnavoidable looks for classes that no general RSF avoids. It reaches less
// far than the searches, whose answers stand without it, so a failure is a note.
func (s *session) findUnavoidable(ctx context.Context, q *rowsRequest) (notes []string) {
	bar := s.progress("unavoidable classes")
	defer bar.stop()
	var err error
	q.unavoidable, err = design.Unavoidable(ctx, *q.r.n, q.classes, design.Options{Threads: s.threads, Progress: bar.update})
	if err != nil {
		return []string{fmt.Sprintf("Whether a class is unavoidable was not decided: %v.", err)}
	}
	return nil
}

func (s *session) printRowsUnavoidable(q *rowsRequest) {
	if len(q.unavoidable) > 0 {
		s.linef("")
		s.printUnavoidable(*q.r.n, q.unavoidable)
	}
}

// classifyRows returns nil if no prime in the range has a free RSF.
func (s *session) classifyRows(ctx context.Context, q *rowsRequest) (*design.Classification, error) {
	bar := s.progress("classifying RSFs")
	defer bar.stop()
	p, r, options := *q.p.n, *q.r.n, design.Options{Threads: s.threads, Progress: bar.update}
	if !q.p.given {
		c, err := design.SmallestPrime(ctx, r, q.classes, *q.maxPrime.n, options)
		if c == nil || !q.top.given {
			return c, err
		}
		p = c.P
	}
	if q.top.given {
		return design.RankRows(ctx, p, r, q.classes, *q.top.n, options)
	}
	return design.Rows(ctx, p, r, q.classes, options)
}

func (s *session) designRows(ctx context.Context, q *rowsRequest) error {
	if !q.p.given && !q.maxPrime.given {
		*q.maxPrime.n = defaultMaxPrime[*q.r.n]
	}
	if path := q.partPath(); path != "" {
		return s.designRowsInPart(ctx, q, path)
	}
	c, err := s.classifyRows(ctx, q)
	if err != nil {
		return err
	}
	return s.reportRows(ctx, q, c)
}

// reportRows also writes the files of the chosen code.
func (s *session) reportRows(ctx context.Context, q *rowsRequest, c *design.Classification) error {
	undecided := s.findUnavoidable(ctx, q)
	out := rowsOf(q, c)
	out.Notes = append(out.Notes, undecided...)
	if c == nil {
		if q.files.given() {
			out.Notes = append(out.Notes, noFileNote)
		}
		return s.verdict(false, out, func() { s.printNoPrime(q, out) })
	}
	if s.json {
		if err := out.listLeaders(ctx, c, s.threads); err != nil {
			return err
		}
	}
	chosen, err := code.NewSCB(c.P, out.Chosen, nil)
	if err != nil {
		return err
	}
	notes, err := s.writeChosen(ctx, q.files, chosen, q.classes)
	if err != nil {
		return err
	}
	if len(notes) > 0 {
		out.Notes = append(append(out.Notes, fmt.Sprintf("The chosen code is (%v).", chosen)), notes...)
	}
	return s.verdict(len(c.Free) > 0, out, func() { s.printRows(q, c, out) })
}
