package main

// Min-sum keeps a posterior for each column, in Old, and the checks' signed messages
// in Edges, check by check. A posterior is one vector of bytes or, where that is too
// narrow, two of words: the even lanes and then the odd ones. The layered schedule
// updates the posteriors in place, and flooding sums the next ones in New.

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A sum is the vectors of one posterior.
type sum []op

// A summer generates the routines for one form of posterior.
type summer struct {
	*generator
	layered, words bool
	evenBytes      op
	oddBytes       op
}

func (g *generator) minSumRoutines() {
	for _, schedule := range []string{"Flooding", "Layered"} {
		for _, size := range []string{"Bytes", "Words"} {
			s := &summer{generator: g, layered: schedule == "Layered", words: size == "Words"}
			s.routine("Start"+schedule+size, s.start)
			s.routine("Rows"+schedule+size, func() { s.rows(s.layered && !s.words) })
			s.routine("Decide"+schedule+size, s.decide)
			if s.layered && s.words {
				s.routine("Rows"+schedule+"Clamped", func() { s.rows(true) })
			}
		}
	}
}

func (s *summer) routine(name string, body func()) {
	s.generator.routine(name, func() {
		s.evenBytes, s.oddBytes = s.byteSelectors()
		body()
	})
}

// byteSelectors returns the factors with which VPMADDUBSW extends the even or the odd bytes to words.
func (g *generator) byteSelectors() (even, odd op) {
	ones := g.copy(g.constant(1))
	return g.do(g.VPSRLW, ones, operand.U8(8)), g.do(g.VPSLLW, ones, operand.U8(8))
}

// stride is the size of a posterior in bytes.
func (s *summer) stride() int {
	if s.words {
		return 2 * s.width
	}
	return s.width
}

func (s *summer) toWords(x op) sum {
	return sum{s.do(s.VPMADDUBSW, s.evenBytes, x), s.do(s.VPMADDUBSW, s.oddBytes, x)}
}

// widen turns a vector of signed bytes into the form of a posterior.
func (s *summer) widen(x op) sum {
	if s.words {
		return s.toWords(x)
	}
	return sum{x}
}

// narrow saturates to bytes, from −128 to 127. weave is the field Weave.
func (s *summer) narrow(x sum, weave op) op {
	if s.words {
		return s.do(s.VPSHUFB, s.do(s.VPACKSSWB, x[0], x[1]), weave)
	}
	return x[0]
}

// memory returns the places of a posterior's vectors.
func (s *summer) memory(first operand.Mem) (places sum) {
	for offset := 0; offset < s.stride(); offset += s.width {
		places = append(places, first.Offset(offset))
	}
	return places
}

func (s *summer) fetch(places sum) (x sum) {
	for _, place := range places {
		x = append(x, s.copy(place))
	}
	return x
}

func (s *summer) store(x, places sum) {
	for i := range x {
		s.move(x[i], places[i])
	}
}

// apply does one of two instructions, by the form, to each pair of vectors.
func (s *summer) apply(onBytes, onWords instruction, a, b sum) (result sum) {
	if s.words {
		onBytes = onWords
	}
	for i := range a {
		result = append(result, s.do(onBytes, a[i], b[i]))
	}
	return result
}

// clamper returns a function that saturates a posterior to the fields Low and High.
func (s *summer) clamper() func(sum) sum {
	low, high := s.copy(s.field("Low")), s.copy(s.field("High"))
	return func(x sum) sum {
		return s.apply(s.VPMINSB, s.VPMINSW, s.apply(s.VPMAXSB, s.VPMAXSW, x, sum{low, low}), sum{high, high})
	}
}

// start gives the Fresh lanes of Count posteriors the value of Channel. Flooding starts its sums from that too.
func (s *summer) start() {
	channel, old, next := s.load(s.field("Channel")), s.load(s.field("Old")), s.load(s.field("New"))
	fresh := s.widen(s.copy(s.field("Fresh")))
	for i := range fresh {
		fresh[i] = s.topBits(fresh[i])
	}
	s.repeat(s.field("Count"), func() {
		own := s.widen(s.copy(at(channel, 0)))
		for i, place := range s.memory(at(old, 0)) {
			s.move(s.choose(fresh[i], own[i], s.copy(place)), place)
		}
		if !s.layered {
			s.store(own, s.memory(at(next, 0)))
			s.advance(next, s.stride())
		}
		s.advance(channel, s.width)
		s.advance(old, s.stride())
	})
}

// A row is the edges of one check. They are indexed backwards from their end, so that
// one register serves Wiring, Edges and the scratch, and counts the loop.
type row struct {
	*generator
	wiring, first reg.Register
}

// eachRow runs the body for each of Rows checks. An entry of Wiring takes an eighth of a vector.
func (g *generator) eachRow(body func(r row, length reg.Register)) {
	wiring, degrees := g.load(g.field("Wiring")), g.load(g.field("Degrees"))
	g.repeat(g.field("Rows"), func() {
		length := g.load32(at(degrees, 0))
		g.SHLQ(operand.U8(bits.TrailingZeros(uint(g.width/8))), length)
		g.ADDQ(length, wiring)
		first := g.load(length)
		g.NEGQ(first)
		body(row{g, wiring, first}, length)
		g.advance(degrees, 4)
	})
}

// eachEdge shows the body the offset of each edge's posterior, and its vector in an array that ends at a register.
func (r row) eachEdge(body func(column reg.GPVirtual, in func(end reg.Register) operand.Mem)) {
	top, end := r.newLabels()
	i := r.load(r.first)
	r.TESTQ(i, i)
	r.JZ(operand.LabelRef(end))
	r.Label(top)
	body(r.load32(indexed(r.wiring, i)), func(end reg.Register) operand.Mem { return operand.Mem{Base: end, Index: i, Scale: 8} })
	r.advance(i, r.width/8)
	r.JNZ(operand.LabelRef(top))
	r.Label(end)
}

// rows updates every check. In a Fresh lane the checks have said nothing yet.
// Scratch has the ends of three arrays, each with a vector for an edge of the longest row.
func (s *summer) rows(saturating bool) {
	edges, old := s.load(s.field("Edges")), s.load(s.field("Old"))
	inputs := s.load(s.field("Scratch"))
	var next reg.GPVirtual
	var rests []reg.Register // the posteriors less this check's messages
	switch {
	case !s.layered:
		next = s.load(s.field("New"))
	case s.words:
		rests = []reg.Register{s.load(s.field("Scratch").Offset(8)), s.load(s.field("Scratch").Offset(16))}
	}
	clamp := func(x sum) sum { return x }
	if saturating {
		clamp = s.clamper()
	}
	fresh, weave, zero := s.copy(s.field("Fresh")), s.copy(s.field("Weave")), s.constant(0)
	recall := func(message op) sum { return sum{s.unless(fresh, message)} }
	if s.words {
		even, odd := s.unless(fresh, s.evenBytes), s.unless(fresh, s.oddBytes)
		recall = func(message op) sum { return sum{s.do(s.VPMADDUBSW, even, message), s.do(s.VPMADDUBSW, odd, message)} }
	}
	s.eachRow(func(r row, length reg.Register) {
		s.LEAQ(operand.Mem{Base: edges, Index: length, Scale: 8}, edges)
		least, second, signs := s.copy(s.field("Limit")), s.copy(s.field("Limit")), s.copy(zero)
		leastPositive := s.copy(least)
		r.eachEdge(func(column reg.GPVirtual, in func(reg.Register) operand.Mem) {
			said := recall(in(edges))
			rest := clamp(s.apply(s.VPSUBSB, s.VPSUBSW, s.fetch(s.memory(indexed(old, column))), said))
			for i, array := range rests {
				s.move(rest[i], in(array))
			}
			input := s.narrow(rest, weave)
			s.move(input, in(inputs))
			s.xorInto()(input, signs, signs)
			s.VPMINUB(input, leastPositive, leastPositive)
			magnitude := s.abs(input)
			s.VPMINUB(s.max(least, magnitude), second, second)
			s.VPMINUB(magnitude, least, least)
		})
		// weakest is an input of the least magnitude. If another has the opposite sign, the two messages are equal in size.
		weakest := s.choose(s.equal(leastPositive, least), least, s.sub(s.copy(zero), least))
		usual, toWeakest := s.signed(s.weaken(least), signs, zero), s.signed(s.weaken(second), s.xor(signs, weakest), zero)
		r.eachEdge(func(column reg.GPVirtual, in func(reg.Register) operand.Mem) {
			input := s.copy(in(inputs))
			message := s.choose(s.equal(input, weakest), toWeakest, s.times(usual, input, zero))
			s.move(message, in(edges))
			target, rest := old, sum{input}
			switch {
			case !s.layered:
				target, rest = next, s.memory(indexed(next, column))
			case s.words:
				rest = sum{in(rests[0]), in(rests[1])}
			}
			s.store(clamp(s.apply(s.VPADDSB, s.VPADDSW, s.widen(message), rest)), s.memory(indexed(target, column)))
		})
	})
}

// weaken scales a magnitude, and takes off the offset.
func (s *summer) weaken(magnitude op) op {
	x := s.toWords(magnitude)
	even, odd := s.do(s.VPMULHRSW, x[0], s.field("Scale")), s.do(s.VPMULHRSW, x[1], s.field("Scale"))
	return s.do(s.VPSUBUSB, s.or(even, s.do(s.VPSLLW, odd, operand.U8(8))), s.field("Offset"))
}

// decide writes the Decisions of Count posteriors, and gathers their syndrome. Flooding
// also saturates them, and lets a tie follow Channel.
func (s *summer) decide() {
	channel, old, weave := s.load(s.field("Channel")), s.load(s.field("Old")), s.copy(s.field("Weave"))
	d, clamp := s.newDecider(), s.clamper()
	s.repeat(s.field("Count"), func() {
		places := s.memory(at(old, 0))
		posterior := s.fetch(places)
		if s.layered {
			d.record(s.narrow(posterior, weave))
		} else {
			s.store(clamp(posterior), places)
			d.record(d.untie(s.narrow(posterior, weave), s.copy(at(channel, 0))))
			s.advance(channel, s.width)
		}
		s.advance(old, s.stride())
	})
	d.finish()
	// A lane with no ones fails no check, so the search ends once every other lane has failed one.
	decisions, open := s.load(s.field("Decisions")), s.load(s.field("AnyOne"))
	s.eachRow(func(r row, _ reg.Register) {
		odd := s.load(operand.U32(0))
		r.eachEdge(func(column reg.GPVirtual, _ func(reg.Register) operand.Mem) {
			s.SHRQ(operand.U8(bits.TrailingZeros(uint(s.stride()/decisionBytes))), column)
			s.XORQ(indexed(decisions, column), odd)
		})
		s.NOTQ(odd)
		s.ANDQ(odd, open)
		s.JZ(operand.LabelRef("settled"))
	})
	s.Label("settled")
	s.XORQ(s.field("AnyOne"), open)
	s.MOVQ(open, s.field("AnyOdd"))
}
