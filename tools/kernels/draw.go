package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// draw fills a block as package noise defines. AVX2 does half the frames at a time.
func (g *generator) draw(name string, sample func(alias reg.Register, state [4]op, again op) op) {
	g.function(name, "block *int8, columns int, table *Alias, state *Generators", "block *int8, columns int, table, state *byte")
	alias, state := g.load(operand.NewParamAddr("table", 16)), g.load(operand.NewParamAddr("state", 24))
	for half := 0; half < 64; half += g.width {
		block, again := g.load(operand.NewParamAddr("block", 0)), g.constant(0x80)
		var s [4]op
		for i := range s {
			s[i] = g.copy(at(state, 64*i+half))
		}
		g.repeat(operand.NewParamAddr("columns", 8), func() {
			g.move(sample(alias, s, again), at(block, half))
			g.advance(block, 64)
		})
	}
	g.VZEROUPPER()
	g.RET()
}

// The offsets of the fields of an Alias.
const aliasHigh, aliasLow, aliasOwn, aliasOther, aliasSteps, aliasLimit = 0, 64, 128, 192, 256, 320

// fineSample has thresholds of 16 bits.
func (g *generator) fineSample(alias reg.Register, s [4]op, again op) op {
	entry := g.cellOf(alias, g.xoshiro(s))
	high, low := g.xoshiro(s), g.xoshiro(s)
	highLimit, lowLimit := entry(aliasHigh), entry(aliasLow)
	// Where the high bytes are equal, the low ones decide.
	tied := g.equal(high, highLimit)
	u, limit := g.choose(tied, low, high), g.choose(tied, lowLimit, highLimit)
	value := g.choose(g.equal(g.max(u, limit), u), entry(aliasOther), entry(aliasOwn))
	return g.choose(g.equal(u, limit), again, value)
}

// spreadSample has thresholds of 8 bits, and adds one of the Steps for each half of a random byte.
func (g *generator) spreadSample(alias reg.Register, s [4]op, again op) op {
	entry := g.cellOf(alias, g.sfc(s))
	u := g.sfc(s)
	value := g.choose(g.equal(g.max(u, entry(aliasHigh)), u), entry(aliasOther), entry(aliasOwn))
	random, steps, nibble := g.sfc(s), g.copy(at(alias, aliasSteps)), g.constant(15)
	low := g.do(g.VPSHUFB, steps, g.and(random, nibble))
	high := g.do(g.VPSHUFB, steps, g.and(g.do(g.VPSRLW, random, operand.U8(4)), nibble))
	spread := g.do(g.VPMINSB, g.do(g.VPADDSB, value, g.add(low, high)), at(alias, aliasLimit))
	return g.choose(g.equal(value, again), value, spread)
}

// sfc steps a vector of SFC64 generators, whose last word counts, and returns their outputs.
func (g *generator) sfc(s [4]op) op {
	result := g.do(g.VPADDQ, g.do(g.VPADDQ, s[0], s[1]), s[3])
	g.VPSUBQ(g.constant(0xff), s[3], s[3])
	g.xorInto()(g.do(g.VPSRLQ, s[1], operand.U8(11)), s[1], s[0])
	g.VPADDQ(g.do(g.VPSLLQ, s[2], operand.U8(3)), s[2], s[1])
	g.VPADDQ(g.rotate(s[2], 24), result, s[2])
	return result
}

// rotate turns each 64-bit word to the left.
func (g *generator) rotate(x op, by uint8) op {
	if g.wide() {
		return g.do(g.VPROLQ, x, operand.U8(by))
	}
	return g.or(g.do(g.VPSLLQ, x, operand.U8(by)), g.do(g.VPSRLQ, x, operand.U8(64-by)))
}

// cellOf returns a function that reads the cell in bits 0 to 5 from 64 bytes of the table.
func (g *generator) cellOf(table reg.Register, cell op) func(offset int) op {
	if g.wide() {
		return func(offset int) op { return g.do(g.VPERMB, cell, at(table, offset)) }
	}
	index, bit4, bit5 := g.and(cell, g.constant(15)), g.do(g.VPSLLW, cell, operand.U8(3)), g.do(g.VPSLLW, cell, operand.U8(2))
	return func(offset int) op {
		half := func(offset int) op {
			return g.choose(bit4, g.quarter(at(table, offset+16), index), g.quarter(at(table, offset), index))
		}
		return g.choose(bit5, half(offset+32), half(offset))
	}
}

// xoshiro steps a vector of xoshiro256++ generators and returns their outputs.
func (g *generator) xoshiro(s [4]op) op {
	result := g.do(g.VPADDQ, g.rotate(g.do(g.VPADDQ, s[0], s[3]), 23), s[0])
	shifted, xor := g.do(g.VPSLLQ, s[1], operand.U8(17)), g.xorInto()
	xor(s[0], s[2], s[2])
	xor(s[1], s[3], s[3])
	xor(s[2], s[1], s[1])
	xor(s[3], s[0], s[0])
	xor(shifted, s[2], s[2])
	g.move(g.rotate(s[3], 45), s[3])
	return result
}
