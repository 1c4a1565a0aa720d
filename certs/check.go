package certs

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
)

const (
	minRows, maxRows = 3, 8
	maxNodes         = 12
	maxLabel         = 10_000_000 // in a claim about every prime
	classBound       = 1_000_000  // a and b are below it
)

// mostNodes[r] bounds the classes that the checker takes on. Its work depends on
// the class, not on the length of the file, so a short file could otherwise ask
// for a search without end.
var mostNodes = [maxRows + 1]int{3: maxNodes, 4: 10, 5: 9, 6: 8, 7: 8, 8: 8}

// Check reads a certificate, plain or compressed with gzip, and returns the
// claim that it proves. The error is a *Rejection if the certificate is wrong or
// incomplete. Any other error means that there is no verdict.
//
// If visit is not nil, it sees each record as it is read, and must not change
// it. The records are to be believed only if Check then succeeds.
func Check(ctx context.Context, in io.Reader, visit func(*Record)) (claim *Claim, err error) {
	defer func() {
		if r := recover(); r != nil {
			f, ok := r.(failure)
			if !ok {
				panic(r)
			}
			claim, err = nil, f.err
		}
	}()
	c := &checker{reader: newReader(ctx, in, visit), unused: map[int]bool{}, factors: map[Number]lemma{}, primes: map[Number]int{}}
	c.Claim = c.header()
	c.checkCode()
	c.checkClasses()
	c.chooseSecret()
	headerLine := c.line
	if c.Matrix != "" {
		c.checkMatrix()
	}
	for _, class := range c.Classes {
		if found := encode(c.checkClass(class.A, class.B)); found != encode(class) {
			detail := fmt.Sprintf("the cases of (%d,%d) add up to something else: %.400s", class.A, class.B, found)
			return nil, &Rejection{headerLine, "claim", detail}
		}
	}
	end := c.next().End
	c.require(end != nil, "order", "the closing record is due, and this one belongs to no class or case")
	c.require(end.Records == c.records, "end", "the number of records is wrong")
	for line := range c.line {
		if c.unused[line] {
			return nil, &Rejection{line, "surplus", "nothing uses this record"}
		}
	}
	c.require(c.text() == nil, "end", "data follows the closing record")
	return c.Claim, nil
}

type checker struct {
	*reader
	*Claim
	r       int
	inGroup map[int]bool // the CSF
	source  []int        // the code's column for each column of a bound matrix
	secret  secret
	unused  map[int]bool // the lines of the cores, factors and primes that nothing has needed yet

	cores  []*core
	stored int // the labelings that the cores hold

	degenerate *big.Int // the product of the degenerate primes
	factors    map[Number]lemma
	primes     map[Number]int // the line that proves each
}

func (c *checker) checkCode() {
	c.r = len(c.RSF)
	c.require(minRows <= c.r && c.r <= maxRows, "code", "the RSF must have 3 to 8 labels")
	low, high := 0, c.P-1
	if c.P == 0 {
		low, high = -maxLabel, maxLabel
		c.require(c.CSF == nil, "code", "a claim about every prime has all columns")
	} else {
		c.require(c.P < 1<<31 && big.NewInt(int64(c.P)).ProbablyPrime(0), "code", "p must be a prime below 2^31")
	}
	c.require(len(c.CSF) <= 1<<20, "code", "the CSF has over 2^20 labels")
	for _, labels := range [][]int{c.RSF, c.CSF} {
		c.inGroup = map[int]bool{}
		for _, label := range labels {
			c.require(low <= label && label <= high && !c.inGroup[label], "code", "a label is repeated or out of range")
			c.inGroup[label] = true
		}
	}
	c.require(slices.Equal(c.Degenerate, c.findDegenerate()), "code", "the degenerate primes are wrong")
}

func (c *checker) checkClasses() {
	c.require(len(c.Classes) > 0, "class", "the claim has no class")
	var last Class
	for _, class := range c.Classes {
		a, b := class.A, class.B
		c.require(a >= 1 && b >= 0 && max(a, b) < 1e6, "class", "a or b is out of range")
		c.require(cmp.Or(a-last.A, b-last.B) > 0, "class", "the classes must ascend")
		if a > mostNodes[c.r] && !impossible(c.r, a, b) {
			giveUp("class (%d,%d) is beyond the limits of certificates for r = %d", a, b, c.r)
		}
		last = class
	}
}

// impossible holds if counting rules a class out. The r·a edges of a set have
// the parity of b. A node has under r/2 odd checks, and shares at most a-1.
func impossible(r, a, b int) bool {
	return (r*a-b)%2 != 0 || b > a*((r-1)/2) || b < a*(r-a+1)
}

// A tally adds up the cases of a class.
type tally struct {
	all, elementary, fully big.Int               // at one prime
	formula                [maxNodes + 2]big.Rat // over the rationals
	correction             map[Number]*big.Rat   // what each vanishing prime adds to the formula
}

// checkClass reads the records of a class, and returns what they prove.
func (c *checker) checkClass(a, b int) Class {
	t := &tally{correction: map[Number]*big.Rat{}}
	listed := graphSet{}
	for more := true; more; {
		switch next := c.peek(); {
		case next.Prime != nil:
			c.checkPrime(c.next().Prime)
		case next.Factor != nil:
			c.checkFactor(c.next().Factor)
		case next.Core != nil:
			c.checkCore(c.next().Core)
		case next.Configuration != nil && next.Configuration.A == a && next.Configuration.B == b:
			g := c.readGraph(a, next.Configuration.Checks)
			least, ok := g.leastOdd(c.r)
			c.require(ok && least == b, "configuration", "the graph is no absorbing set of this class")
			c.require(listed.add(g), "configuration", "an isomorphic one is listed already")
			c.checkConfiguration(g, c.next().Configuration.Core, t)
		default:
			c.require(next.Case == nil && next.Determinant == nil, "order", "this record answers no labeling that is due")
			more = false
		}
	}
	if !impossible(c.r, a, b) {
		c.requireComplete(a, b, listed)
	}
	if c.P == 0 {
		return c.everyPrime(a, b, t)
	}
	return Class{A: a, B: b, Count: number(&t.all), Elementary: number(&t.elementary), Fully: number(&t.fully)}
}
