package drawing

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// Style colours the elements of SVG. It takes the ink from the CSS property
// color, and the paper from the variable --paper.
const Style = `.figure path{stroke:currentColor;stroke-width:1.2}
.figure .open{fill:var(--paper,#fff)}
.figure .solid,.figure text{fill:currentColor}
.figure text{font:12px sans-serif;text-anchor:middle}
.figure tspan{font-size:9px}
.figure .inverse text{fill:var(--paper,#fff)}`

func xmlText(text string) string {
	var out strings.Builder
	xml.EscapeText(&out, []byte(text)) // a strings.Builder cannot fail
	return out.String()
}

// SVG returns an element for a page that has Style. Its title is not drawn.
func (p *Picture) SVG() string {
	return fmt.Sprintf(`<svg class="figure" role="img" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d"><title>%s</title>%s</svg>`,
		p.width, p.height, xmlText(p.title), p.shapes())
}

func (p *Picture) shapes() string {
	var edges, open, solid, plain, inverse strings.Builder
	for _, m := range p.marks {
		for _, v := range m.nodes {
			fmt.Fprintf(&edges, "M%d %dL%d %d", m.x, m.y, p.marks[v].x, p.marks[v].y)
		}
		shape, text := &solid, &inverse
		if m.kind == satisfied {
			shape, text = &open, &plain
		}
		if m.kind == variable {
			fmt.Fprintf(shape, "M%d %da%[3]d %[3]d 0 0 1 %[4]d 0a%[3]d %[3]d 0 0 1-%[4]d 0", m.x-half, m.y, half, 2*half)
			fmt.Fprintf(text, `<text x="%d" y="%d">%s</text>`, m.x, m.y+4, m.index)
			continue
		}
		fmt.Fprintf(shape, "M%d %dh%[3]dv%[3]dh-%[3]dz", m.x-half, m.y-half, 2*half)
		if m.index != "" {
			fmt.Fprintf(text, `<text x="%d" y="%d">%s<tspan dy="3">%s</tspan></text>`, m.x, m.y+3, xmlText(m.letter), m.index)
		}
	}
	return fmt.Sprintf(`<path fill="none" d="%s"/><path class="open" d="%s"/><path class="solid" d="%s"/>%s<g class="inverse">%s</g>`,
		&edges, &open, &solid, &plain, &inverse)
}
