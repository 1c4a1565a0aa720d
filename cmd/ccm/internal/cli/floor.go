package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/decoder/floor"
	"github.com/ccm/ccm/internal/prose"
)

func init() { register(floorCommand) }

func floorCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "floor CODE --ebn0 LIST [CLASSES]",
		Short: "Estimate the error floor from the exact spectrum, by importance sampling",
		Long: `Estimate how often the decoder comes to rest in a connected absorbing set of the
classes, with BPSK over AWGN. Every other failure is missing from the estimate.
With no CLASSES, it covers the smallest non-empty ones that a fixed effort reaches.
The same seed gives the same answer on any number of threads.

` + codeHelp + "\n" + classHelp + `

Exit status: 0 estimated, 2 no answer.`,
		Example: `  ccm floor -p 47 --array 5 --ebn0 5.5:0.5:7.5
  ccm floor -p 47 --array 5 --ebn0 7 4,8 5,9 6,8 --precision 0.02 -o floor.json
  ccm floor --code h.alist --ebn0 4,5 --up-to 8,4 --decoder minsum`,
	}
	codeFlags, classFlags := addCodeFlags(cmd), addClassFlags(cmd)
	ebn0, decoderFlags := addEbN0List(cmd), addDecoderFlags(cmd)
	var frames budgetValue
	var seed seedValue
	precision := cmd.Flags().Float64("precision", 0.05, "aim for a 95% interval within the fraction `X` of the FER")
	cmd.Flags().Var(&frames, "frames", "decode at most `N` frames at each point (default: 5e5, or 2e4 with spa-float)")
	cmd.Flags().Var(&seed, "seed", "draw the noise from seed `S`")
	output := addOutputFlag(cmd, "write the estimate to `FILE`, for ccm plot")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		job := floorJob{ebn0: *ebn0, options: floor.Options{Precision: *precision, Frames: uint64(frames), Seed: seed.seed, Threads: s.threads}}
		if *precision == 0 {
			return errors.New("--precision must be positive")
		}
		if job.ebn0 == nil {
			return errors.New("no Eb/N0 is given: use --ebn0 LIST, such as 5.5,6 or 5:0.5:8")
		}
		var err error
		if job.options.Decoder, err = decoderFlags.options(); err != nil {
			return err
		}
		if job.request, err = classFlags.parse(args); err != nil {
			return err
		}
		if job.code, err = s.load(ctx, codeFlags); err != nil {
			return err
		}
		if err := job.code.spare(output); err != nil {
			return err
		}
		if job.matrix, err = job.code.matrix(); err != nil {
			return err
		}
		var report *floor.Report
		err = output.write(ctx, func(w io.Writer) (err error) {
			if report, err = s.estimateFloor(ctx, job); err != nil || w == nil {
				return err
			}
			return report.Write(w)
		})
		if err != nil {
			return err
		}
		result := floorJSON{report, append(floorNotes(report, job), weakCheckNotes(job.matrix, job.options.Decoder)...)}
		return s.report(result, func() { s.printFloor(result, *output) })
	}
	return cmd
}

type floorJob struct {
	code    *givenCode
	matrix  *code.Matrix
	request classRequest
	ebn0    []float64
	options floor.Options
}

type floorJSON struct {
	*floor.Report
	Notes []string `json:"notes"`
}

func (s *session) estimateFloor(ctx context.Context, job floorJob) (*floor.Report, error) {
	var err error
	if job.options.Classes, _, err = (countJob{code: job.code, request: job.request}).classes(); err != nil {
		return nil, err
	}
	bar := s.progress("estimating")
	defer bar.stop()
	job.options.Punctured, job.options.Progress = job.code.punctured, bar.update
	report, err := floor.Estimate(ctx, job.matrix, job.ebn0, job.options)
	if err != nil {
		return nil, err
	}
	report.Code = simulatedName(job.code)
	return report, nil
}

// floorNotes says what the estimate leaves out, and where it is weak.
func floorNotes(r *floor.Report, job floorJob) []string {
	var covered []config.Class
	for _, c := range r.Classes {
		covered = append(covered, c.Class)
	}
	how := ""
	if job.request.empty() {
		how = ", the smallest within the default effort"
	}
	notes := append(slices.Clone(job.code.notes),
		fmt.Sprintf("Covered: the connected absorbing sets of %s%s.", prose.And(covered), how),
		"Missing: sets outside these classes, oscillations, and all other failures, the waterfall among them. The true FER is higher.")
	empty := slices.DeleteFunc(slices.Clone(job.request.named), func(c config.Class) bool { return slices.Contains(covered, c) })
	if len(empty) > 0 {
		notes = append(notes, fmt.Sprintf("The code has no connected set of %s.", prose.Or(empty)))
	}
	for _, p := range r.Points {
		switch {
		case p.Hits == 0:
			notes = append(notes, fmt.Sprintf("At %g dB no frame came to rest in the set that it aimed at: the 0 is no estimate.", p.EbN0))
		case p.FewHits:
			notes = append(notes, fmt.Sprintf("At %g dB the estimate rests on too few hits, and is likely to be too low: raise --frames or lower --precision.", p.EbN0))
		case p.Interval[1] > p.FER*(1+2*job.options.Precision):
			notes = append(notes, fmt.Sprintf("At %g dB the interval is over twice as wide as was aimed for: raise --frames or lower --precision.", p.EbN0))
		}
	}
	return notes
}

func (s *session) printFloor(result floorJSON, output outputFlag) {
	r := result.Report
	s.wrapf("Error floor of the code (%s), of length %d and rate %.4g, under %s with %s:",
		printableName(r.Code), r.N, r.Rate, strings.TrimSpace(string(r.Decoder)+" "+r.Numbers), prose.Plural(r.Iterations, "iteration"))
	for _, p := range r.Points {
		s.linef("\n%g dB", p.EbN0)
		rows := [][]string{row("class", "sets", "share", "FER", "95% interval", "BER", "hits", "frames")}
		for i, share := range p.Shares {
			rows = append(rows, append(row(share.Class, r.Classes[i].Count, fmt.Sprintf("%.1f%%", 100*share.Share)), floorCells(share.Rate)...))
		}
		s.table(2, append(rows, append(row("all", "", ""), floorCells(p.Rate)...)))
	}
	s.linef("")
	for _, note := range result.Notes {
		s.wrapf("%s", note)
	}
	if output != "" {
		s.linef("The estimate is in %s.", output)
	}
}

func floorCells(r floor.Rate) []string {
	if r.Hits == 0 {
		return row("0", "-", "0", 0, r.Frames, "no hits")
	}
	cells := row(fmt.Sprintf("%.2e", r.FER), fmt.Sprintf("%.2e to %.2e", r.Interval[0], r.Interval[1]), fmt.Sprintf("%.2e", r.BER), r.Hits, r.Frames)
	if r.FewHits {
		cells = append(cells, "too few hits")
	}
	return cells
}
