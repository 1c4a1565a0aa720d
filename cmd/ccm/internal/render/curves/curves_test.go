package curves

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
)

func figure(label string, points ...Point) Figure {
	return Figure{Sources: []Source{{Label: label, FER: points}}}
}

func drawn(t *testing.T, f Figure, format Format) *bytes.Buffer {
	t.Helper()
	var out bytes.Buffer
	if err := f.Draw(&out, format); err != nil {
		t.Fatal(err)
	}
	return &out
}

func TestLabelsStayText(t *testing.T) {
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	f := figure("</text><script>&amp;\x00\xff\n$x^2$ φ", Point{Level: 1, Value: 0.1})
	if err := xml.Unmarshal(drawn(t, f, SVG).Bytes(), &svg); err != nil {
		t.Fatal(err)
	}
	if want := "</text><script>&amp;?\uFFFD $x^2$ φ"; !slices.Contains(svg.Texts, want) {
		t.Errorf("the texts are %q, without %q", svg.Texts, want)
	}
}

// Rates a hundredfold apart must lie equally far apart, with the largest on top.
func TestAxisIsLogarithmic(t *testing.T) {
	var f Figure
	for i, rate := range []float64{3e-2, 3e-4, 3e-6} {
		f.Sources = append(f.Sources, Source{Hue: 4 * i, FER: []Point{{Level: float64(i), Value: rate}}})
	}
	picture, err := png.Decode(drawn(t, f, PNG))
	if err != nil {
		t.Fatal(err)
	}
	var tops []int
	for _, s := range f.Sources {
		for at, w := 0, picture.Bounds().Dx(); at < w*picture.Bounds().Dy(); at++ {
			if color.NRGBAModel.Convert(picture.At(at%w, at/w)) == palette[s.Hue%len(palette)] {
				tops = append(tops, at/w)
				break
			}
		}
	}
	if len(tops) != 3 || tops[1]-tops[0] < 100 || math.Abs(float64(tops[0]+tops[2]-2*tops[1])) > 3 {
		t.Errorf("the markers are at the heights %v", tops)
	}
}

func TestRawRatesHaveLabelsOnAnyRange(t *testing.T) {
	for _, levels := range [][2]float64{{0.01, 0.01}, {0.004, 0.005}, {0.001, 0.02}, {1e-12, 0.499}} {
		f := figure("bsc", Point{Level: levels[0], Value: 1e-6}, Point{Level: levels[1], Value: 1e-3})
		f.Crossover = true
		if out := drawn(t, f, SVG).String(); !strings.Contains(out, "Raw bit error rate") || strings.Contains(out, "NaN") {
			t.Errorf("%v is not a picture", levels)
		}
		labels := 0
		for _, tick := range rawRates(levels[0]/1.05, levels[1]*1.05) {
			if tick.Label != "" && tick.Value >= levels[0]/1.05 && tick.Value <= levels[1]*1.05 {
				labels++
			}
		}
		if labels < 2 || labels > 13 {
			t.Errorf("%v has %d labels", levels, labels)
		}
	}
}

func TestExtremeFiguresAreDrawn(t *testing.T) {
	for _, f := range []Figure{
		figure("one bound", Point{Level: 5, High: 1e-9}),
		figure("every frame fails", Point{Level: -3, Value: 1, Low: 1, High: 1}),
		figure(strings.Repeat("é長", 5000), Point{Level: 1, Value: 1e-299, High: 1e-290}, Point{Level: 1 + 1e-12, Value: 2, High: 3}),
	} {
		for _, format := range []Format{SVG, PDF} {
			if out := drawn(t, f, format).String(); strings.Contains(out, "NaN,") || format == SVG && !strings.Contains(out, "Eb/N0") {
				t.Errorf("%.20s as %s is not a picture", f.Sources[0].Label, format)
			}
		}
	}
	for _, f := range []Figure{figure("zero", Point{Level: 1}), figure("far", Point{Level: 1e300, Value: 1}), {Sources: make([]Source, MaxSources+1)}} {
		if f.Draw(io.Discard, SVG) == nil {
			t.Errorf("%v is drawn", f)
		}
	}
}
