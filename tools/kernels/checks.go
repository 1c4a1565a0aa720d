package main

// The check rules. Each turns the messages to Count checks, which lie in Edges
// check by check, into signed answers. Old is scratch, two vectors an edge.

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A check is the one that is being updated.
type check struct {
	*generator
	edges, degree, scratch reg.Register
	low, zero, signs       op
}

// eachCheck runs the rule on every check, and gathers the syndrome.
func (g *generator) eachCheck(rule func(c *check)) {
	c := &check{generator: g, edges: g.load(g.field("Edges")), scratch: g.load(g.field("Old")), low: g.constant(63), zero: g.constant(0)}
	degrees, odd := g.load(g.field("Degrees")), g.copy(c.zero)
	g.repeat(g.field("Count"), func() {
		c.degree, c.signs = g.load32(at(degrees, 0)), g.copy(c.zero)
		rule(c)
		g.move(g.or(odd, c.signs), odd)
		g.advance(degrees, 4)
	})
	g.reportOdd(odd)
}

// gather shows the body each input's magnitude and scratch.
func (c *check) gather(body func(magnitude op, scratch reg.Register)) {
	edge, scratch := c.load(c.edges), c.load(c.scratch)
	c.repeat(c.degree, func() {
		in := c.copy(at(edge, 0))
		c.xorInto()(in, c.signs, c.signs)
		body(c.and(in, c.low), scratch)
		c.advance(edge, c.width)
		c.advance(scratch, 2*c.width)
	})
}

// answer replaces each input by the magnitude that the body returns, with the
// sign of the other inputs. It moves on to the next check.
func (c *check) answer(body func(in op, scratch reg.Register) op) {
	scratch := c.load(c.scratch)
	c.repeat(c.degree, func() {
		in := c.copy(at(c.edges, 0))
		c.move(c.signed(body(in, scratch), c.xor(in, c.signs), c.zero), at(c.edges, 0))
		c.advance(c.edges, c.width)
		c.advance(scratch, 2*c.width)
	})
}

func (g *generator) sumProduct() {
	in, out := g.table("In"), g.table("Out")
	g.eachCheck(func(c *check) {
		sum := g.copy(c.zero)
		c.gather(func(magnitude op, scratch reg.Register) {
			phi := g.lookup(in, magnitude)
			g.move(phi, at(scratch, 0))
			g.VPADDUSB(phi, sum, sum)
		})
		c.answer(func(_ op, scratch reg.Register) op { return g.lookup(out, g.sub(sum, at(scratch, 0))) })
	})
}

// softXOR folds from both ends at once, since each fold waits on its own last step.
func (g *generator) softXOR() {
	// Box-plus with a magnitude this large returns the other input.
	correction, limit, certain := g.table("In"), g.copy(g.field("Limit")), g.constant(100)
	boxPlus := func(a, b op) op {
		raised := g.add(g.min(a, b), g.lookup(correction, g.add(a, b)))
		return g.do(g.VPSUBUSB, raised, g.lookup(correction, g.abs(g.sub(a, b))))
	}
	g.eachCheck(func(c *check) {
		before, after, back := g.copy(certain), g.copy(certain), g.GP64()
		g.IMUL3Q(operand.U32(g.width), c.degree, back)
		c.gather(func(magnitude op, scratch reg.Register) {
			g.SUBQ(operand.U32(g.width), back)
			g.move(before, at(scratch, 0))
			behind := indexed(c.scratch, back)
			behind.Scale, behind.Disp = 2, g.width
			g.move(after, behind)
			g.move(boxPlus(before, magnitude), before)
			g.move(boxPlus(after, g.and(g.copy(indexed(c.edges, back)), c.low)), after)
		})
		c.answer(func(_ op, scratch reg.Register) op {
			return g.min(boxPlus(g.copy(at(scratch, 0)), g.copy(at(scratch, g.width))), limit)
		})
	})
}
