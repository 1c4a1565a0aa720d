package simulatecmd

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/cmd/ccm/internal/render/curves"
	"github.com/ccm/ccm/cmd/ccm/internal/resultfile"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/decoder/floor"
	"github.com/ccm/ccm/decoder/simulate"
	"github.com/ccm/ccm/internal/prose"
)

// A plotted is one file of results.
type plotted struct {
	curves.Source
	code, decoder string
	algorithm     decoder.Algorithm
	counts        []simulate.Point // nil for a floor
}

func (p *plotted) read(r io.Reader) error {
	stored, err := resultfile.Read(r)
	if err != nil {
		return err
	}
	switch stored.Format {
	case resultfile.SimulationFormat:
		result, err := stored.Simulation()
		if err == nil {
			p.setSimulation(result)
		}
		return err
	case floor.Format:
		report, err := stored.Floor()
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
func figureOf(results []plotted, title, show flags.Text) curves.Figure {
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
	lines := [][]string{view.Row("label", "kind", "code", "decoder", "ebn0", "fer", "fer_low", "fer_high", "ber", "ber_low", "ber_high", "frames", "frame_errors", "bit_errors", "few_hits")}
	rate := func(x float64) string { return fmt.Sprintf("%.6g", x) }
	for _, r := range results {
		for i, fer := range r.FER {
			kind, ber := "floor", r.BER[i]
			rest := view.Row("", "", "", "", "", fer.Doubtful)
			if !r.Predicted {
				kind, rest = "simulation", view.Row(rate(ber.Low), rate(ber.High), r.counts[i].Frames, r.counts[i].FrameErrors, r.counts[i].BitErrors, "")
			}
			line := view.Row(prose.Cell(r.Label), kind, prose.Cell(r.code), prose.Cell(r.decoder), fer.EbN0, rate(fer.Value), rate(fer.Low), rate(fer.High), rate(ber.Value))
			lines = append(lines, append(line, rest...))
		}
	}
	return csv.NewWriter(w).WriteAll(lines)
}
