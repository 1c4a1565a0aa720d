package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// transpose turns eight rows of bytes, which lie a stride apart, into eight frames of a
// block, 16 columns at a time. It is written for AVX2, like chaCha.
func (g *generator) transpose() {
	g.function("Transpose", "block, rows *byte, stride, sixteens int", "block, rows *byte, stride, sixteens int")
	block, rows := g.load(operand.NewParamAddr("block", 0)), g.load(operand.NewParamAddr("rows", 8))
	stride := g.load(operand.NewParamAddr("stride", 16))
	g.repeat(operand.NewParamAddr("sixteens", 24), func() {
		var x [8]reg.VecVirtual
		row := g.load(rows)
		for i := range x {
			x[i] = g.XMM()
			g.VMOVDQU(at(row, 0), x[i])
			g.ADDQ(stride, row)
		}
		// Each perfect shuffle turns the bits of a byte's place by one.
		for range 3 {
			var next [8]reg.VecVirtual
			for i := range 4 {
				next[2*i], next[2*i+1] = g.XMM(), g.XMM()
				g.VPUNPCKLBW(x[i+4], x[i], next[2*i])
				g.VPUNPCKHBW(x[i+4], x[i], next[2*i+1])
			}
			x = next
		}
		for i, two := range x {
			g.VMOVQ(two, at(block, 128*i))
			g.VMOVHPS(two, at(block, 128*i+64))
		}
		g.advance(rows, 16)
		g.advance(block, 16*64)
	})
	g.RET()
}
