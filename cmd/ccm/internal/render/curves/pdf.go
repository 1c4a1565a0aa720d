package curves

import (
	"strings"
	"unicode"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// A pdfCanvas draws text beyond ASCII as outlines, since vgpdf garbles it.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, text)
		return
	}
	em := fixed.I(int(face.Face.UnitsPerEm()))
	scale := face.Font.Size / vg.Length(em)
	point := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + vg.Length(p.X)*scale, Y: at.Y - vg.Length(p.Y)*scale}
	}
	var buffer sfnt.Buffer
	for _, r := range text {
		// The font is built in and sound, and glyph 0 stands for what it lacks.
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		advance, _ := face.Face.GlyphAdvance(&buffer, glyph, em, xfont.HintingNone)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		var path vg.Path
		var pen vg.Point
		for _, s := range segments {
			from, a, b := pen, point(s.Args[0]), point(s.Args[1])
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				pen = a
				path.Move(pen)
			case sfnt.SegmentOpLineTo:
				pen = a
				path.Line(pen)
			case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
				pen = b
				path.CubeTo(from.Add(a.Scale(2)).Scale(1.0/3), b.Add(a.Scale(2)).Scale(1.0/3), pen)
			case sfnt.SegmentOpCubeTo:
				pen = point(s.Args[2])
				path.CubeTo(a, b, pen)
			}
		}
		if len(path) > 0 {
			c.Fill(path)
		}
		at.X += vg.Length(advance) * scale
	}
}
