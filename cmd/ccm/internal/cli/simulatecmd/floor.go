package simulatecmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/cmd/ccm/internal/guard"
	"github.com/ccm/ccm/decoder/floor"
	"github.com/ccm/ccm/internal/prose"
)

// Floor is ccm floor.
func Floor(s *session.Session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "floor CODE --ebn0 LIST [CLASSES]",
		Short: "Estimate the error floor from the exact spectrum, by importance sampling",
		Long: `Estimate how often the decoder comes to rest in a connected absorbing set of the
classes, with BPSK over AWGN. Every other failure is missing from the estimate.
With no CLASSES, it covers the smallest non-empty ones that a fixed effort reaches.
The same seed gives the same answer on any number of threads.

` + flags.CodeHelp + "\n" + flags.ClassHelp + `

Exit status: 0 estimated, 2 no answer.`,
		Example: `  ccm floor -p 47 --array 5 --ebn0 5.5:0.5:7.5
  ccm floor -p 47 --array 5 --ebn0 7 4,8 5,9 6,8 --precision 0.02 -o floor.json
  ccm floor --code h.alist --ebn0 4,5 --up-to 8,4 --decoder minsum`,
	}
	codeFlags, classFlags := flags.AddCode(cmd), flags.AddClasses(cmd)
	channelFlags, decoderFlags := flags.AddChannel(cmd), flags.AddDecoder(cmd)
	var frames flags.Budget
	var seed flags.Seed
	precision := cmd.Flags().Float64("precision", 0.05, "aim for a 95% interval within the fraction `X` of the FER")
	cmd.Flags().Var(&frames, "frames", "decode at most `N` frames at each point (default: 5e5, or 2e4 with spa-float)")
	cmd.Flags().Var(&seed, "seed", "draw the noise from seed `S`")
	output := flags.AddOutput(cmd, "write the estimate to `FILE`, for ccm plot")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		options := floor.Options{Precision: *precision, Frames: uint64(frames), Seed: seed.Value, Threads: s.Threads}
		if *precision == 0 {
			return errors.New("--precision must be positive")
		}
		_, levels, err := channelFlags.Levels()
		if err != nil {
			return err
		}
		ebn0 := &levels
		if _, err := decoderFlags.For(nil); err != nil {
			return err
		}
		query, err := classFlags.Optional(args)
		if err != nil {
			return err
		}
		c, err := codeFlags.Load(ctx, s)
		if err != nil {
			return err
		}
		if options.Decoder, err = chooseDecoder(s, decoderFlags, c, ""); err != nil {
			return err
		}
		if options.Classes, err = query.For(c.Code); err != nil {
			return err
		}
		file, err := output.Claim(s, guard.Floor)
		if err != nil {
			return err
		}
		if err := file.Compare(func(old io.Reader) error { return sameFloor(ctx, old, c, *ebn0, options) }); err != nil {
			return err
		}

		var report *floor.Report
		err = file.Write(ctx, func(w io.Writer) (err error) {
			if report, err = estimateFloor(ctx, s, c, *ebn0, options); err != nil || w == nil {
				return err
			}
			return report.Write(w)
		})
		if err != nil {
			return err
		}
		result := floorJSON{report, slices.Concat(c.Notes, report.Notes(query, *precision))}
		return s.Report(result, func() { printFloor(s, result, *output) })
	}
	return cmd
}

// sameFloor returns nil if an old estimate is one that this job makes again or
// refines: of the same code, rate, decoder and seed, and with no point or class besides.
func sameFloor(ctx context.Context, from io.Reader, c *flags.GivenCode, ebn0 []float64, o floor.Options) error {
	old, err := floor.Read(from)
	if err != nil {
		return err
	}
	d, err := o.Decoder.Resolve()
	if err != nil {
		return err
	}
	k, err := c.Dimension(ctx)
	if err != nil {
		return err
	}
	var differs string
	switch {
	case old.Code != c.ShortName() || old.N != c.N():
		differs = fmt.Sprintf("the code (%s)", printableName(old.Code))
	case old.Rate != float64(k)/float64(c.Sent()):
		differs = fmt.Sprintf("the rate %.4f", old.Rate)
	case !old.Uses(d):
		differs = "another decoder"
	case old.Seed != o.Seed:
		differs = fmt.Sprint("the seed ", old.Seed)
	case slices.ContainsFunc(old.Points, func(p floor.Point) bool { return !slices.Contains(ebn0, p.EbN0) }):
		differs = "other values of Eb/N0"
	case len(o.Classes) > 0 && slices.ContainsFunc(old.Classes, func(c floor.Covered) bool { return !slices.Contains(o.Classes, c.Class) }):
		differs = "other classes"
	default:
		return nil
	}
	return fmt.Errorf("it holds the floor estimate of another job, with %s", differs)
}

type floorJSON struct {
	*floor.Report
	Notes []string `json:"notes"`
}

func estimateFloor(ctx context.Context, s *session.Session, c *flags.GivenCode, ebn0 []float64, options floor.Options) (*floor.Report, error) {
	bar := s.Progress("estimating")
	defer bar.Stop()
	options.Progress = bar.Update
	report, err := floor.EstimateCode(ctx, c.Code, ebn0, options)
	if err != nil {
		return nil, err
	}
	report.Code = c.ShortName()
	return report, nil
}

func printFloor(s *session.Session, result floorJSON, output flags.Output) {
	r := result.Report
	s.Wrapf("Error floor of the code (%s), of length %d and rate %.4g, under %s with %s:",
		printableName(r.Code), r.N, r.Rate, strings.TrimSpace(string(r.Decoder)+" "+r.Numbers), prose.Plural(r.Iterations, "iteration"))
	for _, p := range r.Points {
		s.Linef("\n%g dB", p.EbN0)
		rows := [][]string{view.Row("class", "sets", "share", "FER", "95% interval", "BER", "hits", "frames")}
		for i, share := range p.Shares {
			rows = append(rows, append(view.Row(share.Class, r.Classes[i].Count, fmt.Sprintf("%.1f%%", 100*share.Share)), floorCells(share.Rate)...))
		}
		s.Table(2, append(rows, append(view.Row("all", "", ""), floorCells(p.Rate)...)))
	}
	s.Linef("")
	for _, note := range result.Notes {
		s.Wrapf("%s", note)
	}
	if output != "" {
		s.Linef("The estimate is in %s.", output)
	}
}

func floorCells(r floor.Rate) []string {
	if r.Hits == 0 {
		return view.Row("0", "-", "0", 0, r.Frames, "no hits")
	}
	cells := view.Row(fmt.Sprintf("%.2e", r.FER), fmt.Sprintf("%.2e to %.2e", r.Interval[0], r.Interval[1]), fmt.Sprintf("%.2e", r.BER), r.Hits, r.Frames)
	if r.FewHits {
		cells = append(cells, "too few hits")
	}
	return cells
}
