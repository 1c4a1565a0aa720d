package curves

import (
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	legendLeft  = 50 // points, as are the others
	sampleWidth = 28
	textLeft    = sampleWidth + 8
	rowGap      = 4
	maxLabel    = 300 // characters
)

// printable replaces control characters, which XML cannot hold.
func printable(label string) string {
	if runes := []rune(label); len(runes) > maxLabel {
		label = string(runes[:maxLabel]) + "..."
	}
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return '?'
		}
		return r
	}, label)
}

// wrap breaks text into lines, between words where it can.
func wrap(label string, style text.Style, width vg.Length) string {
	var lines []string
	for rest := []rune(label); len(rest) > 0; {
		end, space := 1, 0
		for ; end < len(rest) && style.Width(string(rest[:end+1])) <= width; end++ {
			if rest[end] == ' ' {
				space = end + 1
			}
		}
		if end < len(rest) && space > 0 {
			end = space
		}
		lines, rest = append(lines, string(rest[:end])), rest[end:]
	}
	return strings.Join(lines, "\n")
}

type legendRow struct {
	text   string
	sample func(canvas draw.Canvas, middle vg.Point)
}

// A legend has a row for each source, and then one for each sign that is in use.
type legend struct {
	rows  []legendRow
	style text.Style
}

func (c curve) sample(canvas draw.Canvas, middle vg.Point) {
	canvas.StrokeLines(c.stroke(), bar(middle, sampleWidth/2))
	c.mark(canvas, middle, false)
}

func newLegend(sources []Source, all []curve, style text.Style) legend {
	l := legend{style: style}
	add := func(used bool, label string, sample func(draw.Canvas, vg.Point)) {
		if used {
			l.rows = append(l.rows, legendRow{wrap(printable(label), style, width-legendLeft-textLeft-margin), sample})
		}
	}
	has := func(test func(curve, Point) bool) bool {
		return slices.ContainsFunc(all, func(c curve) bool {
			return slices.ContainsFunc(c.points, func(p Point) bool { return test(c, p) })
		})
	}
	for _, s := range sources {
		add(true, s.Label, newCurve(s, nil, len(s.FER) == 0).sample)
	}
	both := has(func(c curve, _ Point) bool { return c.ber }) && has(func(c curve, _ Point) bool { return !c.ber })
	add(both, "Filled: frame error rate", curve{ink: keyInk}.sample)
	add(both, "Hollow: bit error rate", curve{ink: keyInk, ber: true}.sample)
	key := curve{ink: keyInk}
	add(has(func(_ curve, p Point) bool { return !p.bound() && p.High > p.Low }), "95% interval", func(canvas draw.Canvas, at vg.Point) {
		low, high := at.Sub(vg.Point{Y: 4}), at.Add(vg.Point{Y: 4})
		canvas.StrokeLines(key.thin(), []vg.Point{low, high}, bar(low, 2.5), bar(high, 2.5))
	})
	add(has(func(_ curve, p Point) bool { return p.bound() }), "No errors seen: the top of the 95% interval", func(canvas draw.Canvas, at vg.Point) {
		key.arrow(canvas, at.Add(vg.Point{Y: 5}))
	})
	doubt := "Few hits: the prediction may be too low"
	if has(func(_ curve, p Point) bool { return p.Untrusted && !p.Doubtful }) {
		doubt = "Few hits, or a failed test: the prediction is not to be trusted"
	}
	add(has(func(_ curve, p Point) bool { return p.Doubtful || p.Untrusted }), doubt, func(canvas draw.Canvas, at vg.Point) {
		key.mark(canvas, at, true)
	})
	return l
}

func (l legend) height() (sum vg.Length) {
	for _, row := range l.rows {
		sum += l.style.Height(row.text) + rowGap
	}
	return sum
}

func (l legend) draw(canvas draw.Canvas, top vg.Point) {
	for _, row := range l.rows {
		row.sample(canvas, top.Add(vg.Point{X: sampleWidth / 2, Y: -0.65 * l.style.Height("x")}))
		canvas.FillText(l.style, top.Add(vg.Point{X: textLeft}), row.text)
		top.Y -= l.style.Height(row.text) + rowGap
	}
}
