package certs

// A determinant in the file is believed only if its square agrees with that of
// the true one at a random point of a 255-bit prime field. This is the only step
// of the checker that can err by chance.
//
// Both have degree n-1 ≤ 7, and coefficients far below the order of the field. If
// they differ by more than a sign, their squares thus differ by a polynomial of
// degree at most 14 that is not zero over the field either. By the Schwartz-Zippel
// lemma, that vanishes at the point with a chance below 2^-250.

import (
	"slices"

	"github.com/consensys/gnark-crypto/ecc/bls12-381/fr"
)

// A secret is a random value for each variable, which the file cannot know.
type secret [maxRows]fr.Element

func (c *checker) chooseSecret() {
	for i := range c.secret {
		if _, err := c.secret[i].SetRandom(); err != nil {
			fail(err)
		}
	}
}

// readDeterminant requires the next record to be, up to sign, the determinant of
// the core g with this pattern.
func (c *checker) readDeterminant(g graph, pattern []byte, variables int) *Determinant {
	d := c.next().Determinant
	due := digits(pattern)
	if d == nil || d.Pattern != due {
		c.reject("pattern", "the determinant of the pattern "+due+" is due")
	}
	c.requireWellFormed(d, variables, g.n-1)

	stated := c.secret.valueOf(d)
	numerator, denominator := determinant(c.secret.system(g, pattern))
	var scaled fr.Element
	scaled.Mul(&stated, &denominator)
	c.require(equalUpToSign(&scaled, &numerator), "determinant", "it is not the determinant of this pattern")
	return d
}

func equalUpToSign(x, y *fr.Element) bool {
	var xSquared, ySquared fr.Element
	xSquared.Square(x)
	ySquared.Square(y)
	return xSquared.Equal(&ySquared)
}

// requireWellFormed requires a polynomial in so many variables, in its one
// spelling, that is zero or homogeneous of the degree.
func (c *checker) requireWellFormed(d *Determinant, variables, degree int) {
	const rule = "determinant"
	const unpaired = "it needs one coefficient for each monomial, and zero has no factors"
	c.require(len(d.Monomials) == len(d.Coefficients), rule, unpaired)
	if d.Monomials == nil {
		c.require(d.Differences == nil, rule, unpaired)
	}

	const disordered = "the monomials must descend, with non-zero coefficients, the first positive"
	for i, monomial := range d.Monomials {
		c.require(len(monomial) == variables, rule, "a monomial must have a digit for each row of the pattern")
		if i == 0 {
			c.require(d.Coefficients[i] > 0, rule, disordered)
		} else {
			c.require(d.Coefficients[i] != 0, rule, disordered)
			c.require(monomial < d.Monomials[i-1], rule, disordered)
		}
		termDegree := len(d.Differences)
		for x := range variables {
			termDegree += exponent(monomial, x)
		}
		c.require(termDegree == degree, rule, "its degree must be n-1")
	}

	// With i < j, a difference is one of two distinct labels, and never zero.
	for _, pair := range d.Differences {
		i, j := pair[0], pair[1]
		c.require(0 <= i && i < j && j < variables, rule, "a difference is out of range")
	}
}

// exponent returns that of variable x in a monomial. Bytes wrap around, so one
// that is no digit gives 10 or more, which no degree allows.
func exponent(monomial string, x int) int { return int(monomial[x] - '0') }

// valueOf returns the value of a well-formed record at the secret point.
func (s *secret) valueOf(d *Determinant) (value fr.Element) {
	for i, monomial := range d.Monomials {
		var term fr.Element
		term.SetInt64(int64(d.Coefficients[i]))
		for x := range len(monomial) {
			for range exponent(monomial, x) {
				term.Mul(&term, &s[x])
			}
		}
		value.Add(&value, &term)
	}
	for _, pair := range d.Differences {
		var difference fr.Element
		difference.Sub(&s[pair[0]], &s[pair[1]])
		value.Mul(&value, &difference)
	}
	return value
}

// An equation has a coefficient for each coordinate of a placement.
type equation [2 * maxCoreNodes]fr.Element

// firstUnknown is the first coordinate after those of node 0, which is at the origin.
const firstUnknown = 2

// system returns the equations of a core, with the secret values as row labels.
// For a check with the label t and the first node u, each other node v gives
//
//	(y[v] + t·x[v]) - (y[u] + t·x[u]) = 0.
func (s *secret) system(g graph, pattern []byte) []equation {
	system := make([]equation, 0, g.equations())
	one := fr.One()
	for i, check := range g.checks {
		label := s[pattern[i]]
		u := check.first()
		for v := range check.rest().nodes() {
			var e equation
			e[groupAt(v)] = label
			e[offsetAt(v)] = one
			e[groupAt(u)].Neg(&label)
			e[offsetAt(u)].Neg(&one)
			system = append(system, e)
		}
	}
	return system
}

// determinant returns that of a square system, up to sign, as a fraction whose
// denominator is not zero. It overwrites the system.
//
// This is Gaussian elimination, from the last unknown to the first, without
// division. It leaves a triangular system, whose determinant is the product of the
// pivots. The denominator is the product of all that equations were multiplied by.
func determinant(system []equation) (numerator, denominator fr.Element) {
	numerator.SetOne()
	denominator.SetOne()
	lastUnknown := firstUnknown + len(system) - 1
	for unknown := lastUnknown; unknown >= firstUnknown; unknown-- {
		at := slices.IndexFunc(system, func(e equation) bool { return !e[unknown].IsZero() })
		if at < 0 {
			return fr.Element{}, denominator // what is left has a column of zeros
		}
		system[0], system[at] = system[at], system[0] // changes only the sign
		top := &system[0]
		system = system[1:]

		pivot := &top[unknown]
		numerator.Mul(&numerator, pivot)
		for i := range system {
			if system[i][unknown].IsZero() {
				continue
			}
			system[i].eliminate(unknown, top)
			denominator.Mul(&denominator, pivot)
		}
	}
	return numerator, denominator
}

// eliminate replaces e by top[unknown]·e - e[unknown]·top, which multiplies the
// determinant by top[unknown]. From that unknown on the result is zero; those
// coefficients are never read again, and so are not written.
func (e *equation) eliminate(unknown int, top *equation) {
	for k := firstUnknown; k < unknown; k++ {
		var scaled, subtracted fr.Element
		scaled.Mul(&top[unknown], &e[k])
		subtracted.Mul(&e[unknown], &top[k])
		e[k].Sub(&scaled, &subtracted)
	}
}
