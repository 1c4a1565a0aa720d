package certs

// Step 4 of the argument needs all primes of certain integers. The checker factors
// nothing large: the file states the primes, and the checker multiplies them and
// tests each. By unique factorisation, the integer then has no other prime.

import (
	"cmp"
	"math/big"
	"slices"
)

// No minor within the limits comes near this size. The bound keeps Lucas's test quick.
const maxFactoredBits = 1024

// compareNumbers orders positive integers. With no leading zeros, the longer is
// the larger, and two of one length compare as strings.
func compareNumbers(a, b Number) int {
	if len(a) != len(b) {
		return cmp.Compare(len(a), len(b))
	}
	return cmp.Compare(a, b)
}

func isOne(n *big.Int) bool { return n.IsInt64() && n.Int64() == 1 }

// distinct returns an ascending list of primes without its repeats.
func distinct(primes []Number) []Number { return slices.Compact(slices.Clone(primes)) }

// degeneratePrimes returns the primes at which two of the distinct labels coincide,
// ascending. They are those of the product of the differences, which it also returns.
func degeneratePrimes(rsf []int) (primes []int, differences *big.Int) {
	differences = big.NewInt(1)
	for i, label := range rsf {
		for _, other := range rsf[:i] {
			difference := max(label, other) - min(label, other)
			differences.Mul(differences, big.NewInt(int64(difference)))
			primes = append(primes, trialDivide(difference)...)
		}
	}
	slices.Sort(primes)
	return slices.Compact(primes), differences
}

// trialDivide returns the primes of a small positive n, with repeats.
func trialDivide(n int) (primes []int) {
	for d := 2; d*d <= n; d++ {
		// All smaller primes are divided out, so a d that divides n is prime.
		for n%d == 0 {
			primes = append(primes, d)
			n /= d
		}
	}
	if n > 1 {
		primes = append(primes, n) // it has no divisor up to its square root
	}
	return primes
}

// A factorisation is a checked factor record.
type factorisation struct {
	line   int
	primes []Number // distinct
}

// product requires an ascending list of primes, and multiplies them.
func (c *checker) product(primes []Number) *big.Int {
	c.require(c.aboutEveryPrime(), "order", "a claim about one prime needs no factors")
	product := big.NewInt(1)
	for i, prime := range primes {
		n := c.requirePrime(prime)
		if i > 0 {
			c.require(compareNumbers(primes[i-1], prime) <= 0, "factor", "the primes must ascend")
		}
		product.Mul(product, n)
		c.require(product.BitLen() <= maxFactoredBits, "factor", "the product is larger than any minor")
	}
	return product
}

// requirePrime requires a prime that an earlier record proves, or one below 2^64,
// where the Baillie-PSW test makes no mistake. It returns its value.
func (c *checker) requirePrime(prime Number) *big.Int {
	n := c.integer(prime)
	proofLine, isProved := c.primes[prime]
	if isProved {
		delete(c.unused, proofLine)
		return n
	}
	isSmallPrime := n.IsUint64() && n.ProbablyPrime(0)
	c.require(isSmallPrime, "prime", "a factor is composite, or lacks its proof")
	return n
}

// checkPrime applies Lucas's test. If the base has the order n-1 modulo n, then
// all n-1 non-zero residues are its powers and so are units, and n is prime.
func (c *checker) checkPrime(record *Prime) {
	n := c.integer(record.N)
	order := c.product(record.Factors)

	const needless = "this number needs no proof"
	_, isProved := c.primes[record.N]
	c.require(n.BitLen() > 64, "prime", needless)
	c.require(!isProved, "prime", needless)

	nLessOne := new(big.Int).Sub(n, big.NewInt(1))
	c.require(order.Cmp(nLessOne) == 0, "prime", "the factors are not those of n-1")

	// The order of the base divides n-1.
	base := big.NewInt(int64(record.Base))
	baseToThe := func(exponent *big.Int) *big.Int { return new(big.Int).Exp(base, exponent, n) }
	const notOne = "the base to the power n-1 is not 1"
	c.require(record.Base > 1, "prime", notOne)
	c.require(isOne(baseToThe(order)), "prime", notOne)

	// A proper divisor of n-1 would divide (n-1)/f for some prime f of n-1.
	for _, factor := range distinct(record.Factors) {
		c.poll()
		cofactor := new(big.Int).Quo(order, c.integer(factor))
		c.require(!isOne(baseToThe(cofactor)), "prime", "the order of the base is below n-1")
	}

	c.primes[record.N] = c.line
	c.unused[c.line] = true
}

// checkFactor requires a true and new factorisation, and keeps it for primesOf.
func (c *checker) checkFactor(record *Factor) {
	product := c.product(record.Primes)
	c.require(number(product) == record.N, "factor", "the primes do not multiply to n")
	_, isFactored := c.factors[record.N]
	c.require(!isFactored, "factor", "this number has been factored already")

	c.factors[record.N] = factorisation{line: c.line, primes: distinct(record.Primes)}
	c.unused[c.line] = true
}

// primesOf returns the primes of n that are not degenerate, and none for zero. If
// there are any, it requires an earlier record to have given them.
func (c *checker) primesOf(n *big.Int) []Number {
	if n.Sign() == 0 {
		return nil
	}
	rest := c.withoutDegenerate(n)
	if isOne(rest) {
		return nil
	}
	found, isFactored := c.factors[number(rest)]
	if !isFactored {
		c.reject("factor", "no earlier record factors "+rest.String())
	}
	delete(c.unused, found.line)
	return found.primes
}

// withoutDegenerate returns |n|, which must not be zero, with all degenerate
// primes divided out.
func (c *checker) withoutDegenerate(n *big.Int) *big.Int {
	rest := new(big.Int).Abs(n)
	// Throughout, common has only degenerate primes, and all that rest still has.
	common := new(big.Int).Set(c.differences)
	for !isOne(rest) {
		common.GCD(nil, nil, rest, common)
		if isOne(common) {
			break
		}
		rest.Quo(rest, common)
	}
	return rest
}
