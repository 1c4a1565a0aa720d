package cli

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/render/curves"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/decoder/floor"
	"github.com/ccm/ccm/decoder/simulate"
	"github.com/ccm/ccm/internal/prose"
)

func init() { register(plotCommand) }

func plotCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot FILE... -o PICTURE",
		Short: "Draw error-rate curves and predicted floors, or export them as CSV",
		Long: `Draw the frame and bit error rates in files that 'ccm simulate', 'ccm merge' and
'ccm floor' wrote with -o. Bars are 95% intervals, a point with no errors is drawn
as an upper bound, and a predicted floor is dotted.

Exit status: 0 written, 2 no answer.`,
		Example: `  ccm plot array.json selected.json floor.json -o curves.svg
  ccm plot a.json b.json --label 'array code' --label '[0,1,3,8,19]' --show fer -o fer.pdf
  ccm plot a.json b.json --csv rates.csv`,
		Args: fileArgument(true),
	}
	var (
		table       outputFlag
		title, show textValue
		labels      []string
	)
	picture := addOutputFlag(cmd, "write the picture to `FILE`, which ends in .svg, .png or .pdf")
	cmd.Flags().Var(&table, "csv", "write the points to `FILE` as CSV")
	cmd.Flags().StringArrayVar(&labels, "label", nil, "the `TEXT` of a file in the legend; give one for each file, in order (default: code and decoder)")
	cmd.Flags().Var(&title, "title", "put `TEXT` above the picture")
	cmd.Flags().Var(&show, "show", "draw the `RATES` fer, ber or both (the default)")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		format, err := curves.FormatOf(string(*picture))
		switch {
		case *picture == "" && table == "":
			return errors.New("no output is given: use -o with a .svg, .png or .pdf file, or --csv")
		case *picture != "" && err != nil:
			return err
		case labels != nil && len(labels) != len(paths):
			return fmt.Errorf("%s for %s: give one --label for each file", prose.Plural(len(labels), "label"), prose.Plural(len(paths), "file"))
		case !slices.Contains([]textValue{"", "both", "fer", "ber"}, show):
			return fmt.Errorf("--show %q names no rate: choose fer, ber or both", show)
		}
		results := make([]plotted, len(paths))
		for i, path := range paths {
			if err := distinctFiles(path, string(*picture), string(table)); err != nil {
				return err
			}
			if err := s.read(path, "reading", results[i].read); err != nil {
				return err
			}
		}
		labelPlotted(results, paths, labels)
		// Neither file is replaced until both have their content.
		err = table.write(cmd.Context(), func(w io.Writer) error {
			if w != nil {
				if err := writePlottedCSV(w, results); err != nil {
					return err
				}
			}
			if *picture == "" {
				return nil
			}
			return picture.write(cmd.Context(), func(w io.Writer) error { return figureOf(results, title, show).Draw(w, format) })
		})
		if err != nil {
			return err
		}
		out := struct {
			Picture outputFlag `json:"picture,omitempty"`
			CSV     outputFlag `json:"csv,omitempty"`
		}{*picture, table}
		return s.report(out, func() {
			if *picture != "" {
				s.linef("The picture is in %s.", picture)
			}
			if table != "" {
				s.linef("The points are in %s.", table)
			}
		})
	}
	return cmd
}

// A plotted is one file of results.
type plotted struct {
	curves.Source
	code, decoder string
	algorithm     decoder.Algorithm
	counts        []simulate.Point // nil for a floor
}

func (p *plotted) read(r io.Reader) error {
	stored, err := readStored(r)
	if err != nil {
		return err
	}
	switch stored.Format {
	case simulationFormat:
		result, err := stored.simulation()
		if err == nil {
			p.setSimulation(result)
		}
		return err
	case floor.Format:
		report, err := floor.Read(bytes.NewReader(stored.data))
		if err == nil {
			p.setFloor(report)
		}
		return err
	}
	return fmt.Errorf("its format is %.40q, which is neither a simulation nor a floor estimate", stored.Format)
}

func (p *plotted) setSimulation(r *simulate.Result) {
	p.code, p.decoder, p.algorithm, p.counts = r.Code.Name, r.DecoderName(), r.Decoder.Algorithm, r.Points
	p.Label = p.code + "; " + p.decoder
	if s := r.Shards; len(s.Parts) < s.Count {
		p.Label += fmt.Sprintf("; %d of %d shards", len(s.Parts), s.Count)
	}
	for _, point := range r.Points {
		fer, ber := point.FER(), point.BER(r.Code.N)
		p.FER = append(p.FER, curves.Point{EbN0: point.EbN0, Value: fer.Value, Low: fer.Low, High: fer.High})
		p.BER = append(p.BER, curves.Point{EbN0: point.EbN0, Value: ber.Value, Low: ber.Low, High: ber.High})
	}
}

func (p *plotted) setFloor(r *floor.Report) {
	p.code, p.algorithm, p.Predicted = r.Code, r.Decoder, true
	p.decoder = fmt.Sprintf("%s, %d iterations", strings.TrimSpace(r.Numbers+" "+string(r.Decoder)), r.Iterations)
	var classes []string
	for _, c := range r.Classes {
		classes = append(classes, c.Class.String())
	}
	p.Label = fmt.Sprintf("Predicted floor from %s: %s; %s", cmp.Or(prose.Abridge(classes, 6), "no class"), p.code, p.decoder)
	for _, point := range r.Points {
		p.FER = append(p.FER, curves.Point{EbN0: point.EbN0, Value: point.FER, Low: point.Interval[0], High: point.Interval[1], Doubtful: point.FewHits})
		p.BER = append(p.BER, curves.Point{EbN0: point.EbN0, Value: point.BER, Doubtful: point.FewHits})
	}
}

// labelPlotted applies the user's labels, or tells equal ones apart by their files.
func labelPlotted(results []plotted, paths, labels []string) {
	uses := map[string]int{}
	for _, r := range results {
		uses[r.Label]++
	}
	for i := range results {
		if labels != nil {
			results[i].Label = labels[i]
		} else if uses[results[i].Label] > 1 {
			results[i].Label += " (" + paths[i] + ")"
		}
	}
}

// figureOf gives a floor the colour of a simulation of its code and algorithm.
func figureOf(results []plotted, title, show textValue) curves.Figure {
	f := curves.Figure{Title: string(title)}
	hues := make([]int, len(results))
	next, lent := 0, map[int]bool{}
	for _, floors := range []bool{false, true} {
		for i, r := range results {
			if r.Predicted != floors {
				continue
			}
			twin := slices.IndexFunc(results, func(o plotted) bool { return !o.Predicted && o.code == r.code && o.algorithm == r.algorithm })
			if floors && twin >= 0 && !lent[twin] {
				hues[i], lent[twin] = hues[twin], true
			} else {
				hues[i], next = next, next+1
			}
		}
	}
	for i, r := range results {
		switch r.Hue = hues[i]; show {
		case "fer":
			r.BER = nil
		case "ber":
			r.FER = nil
		}
		f.Sources = append(f.Sources, r.Source)
	}
	return f
}

// writePlottedCSV leaves empty the cells that one kind of result lacks.
func writePlottedCSV(w io.Writer, results []plotted) error {
	lines := [][]string{row("label", "kind", "code", "decoder", "ebn0", "fer", "fer_low", "fer_high", "ber", "ber_low", "ber_high", "frames", "frame_errors", "bit_errors", "few_hits")}
	rate := func(x float64) string { return fmt.Sprintf("%.6g", x) }
	for _, r := range results {
		for i, fer := range r.FER {
			kind, ber := "floor", r.BER[i]
			rest := row("", "", "", "", "", fer.Doubtful)
			if !r.Predicted {
				kind, rest = "simulation", row(rate(ber.Low), rate(ber.High), r.counts[i].Frames, r.counts[i].FrameErrors, r.counts[i].BitErrors, "")
			}
			line := row(prose.Cell(r.Label), kind, prose.Cell(r.code), prose.Cell(r.decoder), fer.EbN0, rate(fer.Value), rate(fer.Low), rate(fer.High), rate(ber.Value))
			lines = append(lines, append(line, rest...))
		}
	}
	return csv.NewWriter(w).WriteAll(lines)
}
