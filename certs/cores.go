package certs

// With node 0 at the origin, the checks of a core are 2n-2 equations in 2n-2
// unknowns. Their determinant is that of the CCM, up to sign. Where it is not
// zero, all nodes coincide, so no graph around the core has a set with a labeling
// that begins that way.

import (
	"bytes"
	"maps"
	"math/big"
	"slices"

	"github.com/consensys/gnark-crypto/ecc/bls12-381/fr"
)

const (
	maxCoreNodes = 8
	maxStored    = 1 << 22
)

// starts holds, for each prime, the beginnings of the labelings that must be
// walked there. The key "" stands for the claim's own prime, or the integers.
type starts map[Number][]string

type core struct {
	graph
	line     int
	singular starts
}

// A secret is a random value for each row label, which the file cannot know.
type secret [maxRows]fr.Element

func (c *checker) chooseSecret() {
	for i := range c.secret {
		if _, err := c.secret[i].SetRandom(); err != nil {
			panic(failure{err})
		}
	}
}

// checkCore reads a determinant for each labeling pattern that no automorphism
// makes smaller, and finds all labelings at which one of them vanishes.
func (c *checker) checkCore(record *Core) {
	g := c.readGraph(record.Nodes, record.Checks)
	equations := 0
	for _, check := range g.checks {
		equations += check.size() - 1
	}
	c.require(g.n <= maxCoreNodes && equations == 2*g.n-2, "core", "a core has at most 8 nodes, and 2n-2 equations")
	found := &core{g, c.line, starts{}}
	c.cores, c.unused[c.line] = append(c.cores, found), true
	group, singular := c.automorphisms(g), map[Number]map[string]bool{}
	mark := func(prime Number, pattern, rows []byte) {
		if singular[prime] == nil {
			singular[prime] = map[string]bool{}
		}
		c.stored -= len(singular[prime])
		for _, automorphism := range group {
			labels := make([]byte, len(pattern))
			for i := range labels {
				labels[i] = rows[pattern[automorphism[i]]]
			}
			singular[prime][string(labels)] = true
		}
		if c.stored += len(singular[prime]); c.stored > maxStored {
			giveUp("the certificate is beyond the limits: its cores have over 2^22 singular labelings")
		}
	}
	c.patterns(g, nil, 0, func(pattern []byte, variables int) {
		if slices.ContainsFunc(group, func(automorphism []uint8) bool { return lessens(automorphism, pattern) }) {
			return
		}
		// The differences of the labels are not zero, so only the terms matter.
		d := c.readDeterminant(g, pattern, variables)
		if c.P > 0 {
			evaluate(newAlgebra(smallField(c.P), c.RSF), d, variables, func(rows []byte, value int64) {
				if value == 0 {
					mark("", pattern, rows)
				}
			})
			return
		}
		evaluate(newAlgebra(bigRing{}, c.RSF), d, variables, func(rows []byte, value *big.Int) {
			if value.Sign() == 0 {
				mark("", pattern, rows)
			}
			for _, prime := range c.primesOf(value) {
				mark(prime, pattern, rows)
			}
		})
	})
	for prime, labelings := range singular {
		found.singular[prime] = slices.Sorted(maps.Keys(labelings))
	}
}

// clashes reports whether the next check meets an earlier one of the row.
func (g graph) clashes(labels []byte, row byte) bool {
	for i, other := range labels {
		if other == row && g.checks[i]&g.checks[len(labels)] != 0 {
			return true
		}
	}
	return false
}

// patterns visits, in ascending order, the labelings in which the rows first
// appear as 0, 1, 2 and so on.
func (c *checker) patterns(g graph, pattern []byte, rows int, visit func(pattern []byte, rows int)) {
	if c.poll(); len(pattern) == len(g.checks) {
		visit(pattern, rows)
		return
	}
	for row := range min(rows+1, c.r) {
		if !g.clashes(pattern, byte(row)) {
			c.patterns(g, append(pattern, byte(row)), max(rows, row+1), visit)
		}
	}
}

// lessens reports whether the automorphism turns the pattern into a smaller one.
func lessens(automorphism []uint8, pattern []byte) bool {
	names := make([]byte, 0, maxRows)
	for i, own := range pattern {
		if bytes.IndexByte(names, pattern[automorphism[i]]) < 0 {
			names = append(names, pattern[automorphism[i]])
		}
		if name := byte(bytes.IndexByte(names, pattern[automorphism[i]])); name != own {
			return name < own
		}
	}
	return false
}

func digits(labels []byte) string {
	return string(bytes.Map(func(row rune) rune { return '0' + row }, labels))
}

// readDeterminant compares the next record with the true determinant at the
// secret point. Both have degree n-1 and coefficients far below the field's 255
// bits, so two that differ by more than a sign pass with a chance below 2^-250.
func (c *checker) readDeterminant(g graph, pattern []byte, variables int) *Determinant {
	d := c.next().Determinant
	if d == nil || d.Pattern != digits(pattern) {
		c.require(false, "pattern", "the determinant of the pattern "+digits(pattern)+" is due")
	}
	c.require(len(d.Monomials) == len(d.Coefficients) && (d.Monomials != nil || d.Differences == nil),
		"determinant", "it needs one coefficient for each monomial, and zero has no factors")
	var value, term fr.Element
	for i, monomial := range d.Monomials {
		c.require(len(monomial) == variables, "determinant", "a monomial must have a digit for each row of the pattern")
		c.require(d.Coefficients[i] != 0 && d.Coefficients[0] > 0 && (i == 0 || monomial < d.Monomials[i-1]),
			"determinant", "the monomials must descend, with non-zero coefficients, the first positive")
		term.SetInt64(int64(d.Coefficients[i]))
		degree := len(d.Differences)
		for x, digit := range []byte(monomial) {
			for range digit - '0' {
				term.Mul(&term, &c.secret[x])
				degree++
			}
		}
		c.require(degree == g.n-1, "determinant", "its degree must be n-1")
		value.Add(&value, &term)
	}
	for _, pair := range d.Differences {
		c.require(0 <= pair[0] && pair[0] < pair[1] && pair[1] < variables, "determinant", "a difference is out of range")
		value.Mul(&value, term.Sub(&c.secret[pair[0]], &c.secret[pair[1]]))
	}
	det, scale := c.secret.determinant(g, pattern)
	value.Mul(&value, &scale)
	c.require(value.Square(&value).Equal(det.Square(&det)), "determinant", "it is not the determinant of this pattern")
	return d
}

// determinant returns, up to sign, scale times that of the core's equations.
func (s *secret) determinant(g graph, pattern []byte) (det, scale fr.Element) {
	var m [][2 * maxCoreNodes]fr.Element
	for i, check := range g.checks {
		for u, others := check.first(), check.rest(); others != 0; others = others.rest() {
			var row [2 * maxCoreNodes]fr.Element
			v := others.first()
			row[2*v], row[2*v+1] = s[pattern[i]], fr.One()
			row[2*u].Neg(&row[2*v])
			row[2*u+1].Neg(&row[2*v+1])
			m = append(m, row)
		}
	}
	det, scale = fr.One(), fr.One()
	for col := 2*g.n - 1; col >= 2; col, m = col-1, m[1:] { // node 0 has no unknowns
		at := slices.IndexFunc(m, func(row [2 * maxCoreNodes]fr.Element) bool { return !row[col].IsZero() })
		if at < 0 {
			return fr.Element{}, scale
		}
		m[0], m[at] = m[at], m[0]
		det.Mul(&det, &m[0][col])
		for i := 1; i < len(m); i++ {
			if row := &m[i]; !row[col].IsZero() {
				scale.Mul(&scale, &m[0][col])
				for k := 2; k < col; k++ {
					var less fr.Element
					row[k].Sub(row[k].Mul(&row[k], &m[0][col]), less.Mul(&m[0][k], &row[col]))
				}
			}
		}
	}
	return det, scale
}

// evaluate visits each way to give the variables distinct rows, with the sum of
// the terms there. It substitutes the last variable first; terms that then have
// the same monomial are neighbours, and are added up.
func evaluate[T any](a *algebra[T], d *Determinant, variables int, visit func(rows []byte, value T)) {
	var powers [maxRows][maxCoreNodes]T
	for row, g := range a.rowLabel {
		powers[row][0] = a.one
		for e := 1; e < maxCoreNodes; e++ {
			powers[row][e] = a.combine(g, powers[row][e-1], a.zero, a.zero)
		}
	}
	// With x variables left, the terms are monomials[x] times values[x].
	var monomials [maxRows + 1][]string
	var values [maxRows + 1][]T
	for _, coefficient := range d.Coefficients {
		values[variables] = append(values[variables], a.of(big.NewInt(int64(coefficient))))
	}
	monomials[variables] = d.Monomials
	rows := make([]byte, variables)
	var substitute func(x int)
	substitute = func(x int) {
		if x < 0 {
			visit(rows, append(values[0], a.zero)[0])
			return
		}
		for row := range a.rowLabel {
			if rows[x] = byte(row); bytes.IndexByte(rows[x+1:], rows[x]) >= 0 {
				continue
			}
			left, sums := monomials[x][:0], values[x][:0]
			for i, monomial := range monomials[x+1] {
				if i == 0 || monomial[:x] != left[len(left)-1] {
					left, sums = append(left, monomial[:x]), append(sums, a.zero)
				}
				sums[len(sums)-1] = a.combine(a.one, sums[len(sums)-1], values[x+1][i], powers[row][monomial[x]-'0'])
			}
			monomials[x], values[x] = left, sums
			substitute(x - 1)
		}
	}
	substitute(variables - 1)
}
