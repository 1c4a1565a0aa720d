package certs

// Step 5 of the argument: the cases add up to the claim, and no exception is
// missing. The checker writes the class afresh from its own sums, and Check then
// requires the claim to be the same in every key.

import (
	"maps"
	"math/big"
	"slices"
)

// hyperplaneBound exceeds the number of hyperplanes of any case, which has at most
// one for each row and pair of nodes: 8 · (12·11/2) = 528.
const hyperplaneBound = 1024

// A tally adds up the cases of a class.
type tally struct {
	// In a claim about one prime, the numbers of sets.
	all, elementary, fully big.Int

	// In a claim about every prime, the count at q is the formula at q plus the
	// correction of q. Exactly the primes with a walk of their own have a correction,
	// though it may be zero.
	formula    [len(polynomial{})]big.Rat // the coefficient of p^k is at k
	correction map[Number]*big.Rat
}

func newTally() *tally { return &tally{correction: map[Number]*big.Rat{}} }

// noteVanishing gives the prime a correction, if it has none yet.
func (t *tally) noteVanishing(prime Number) {
	if t.correction[prime] == nil {
		t.correction[prime] = new(big.Rat)
	}
}

// correct adds to the count at one prime.
func (t *tally) correct(prime Number, sets *big.Rat) {
	t.noteVanishing(prime)
	t.correction[prime].Add(t.correction[prime], sets)
}

// onePrime states what a tally shows in a claim about one prime.
func (t *tally) onePrime(a, b int) Class {
	return Class{A: a, B: b, Count: number(&t.all), Elementary: number(&t.elementary), Fully: number(&t.fully)}
}

// everyPrime states what a tally shows in a claim about every prime.
func (c *checker) everyPrime(a, b int, t *tally) Class {
	class := Class{A: a, B: b}
	class.Formula = t.coefficients()
	class.Vanishing = slices.SortedFunc(maps.Keys(t.correction), compareNumbers)

	class.Generic = generic(class.Formula)
	genericallyPresent := len(class.Formula) > 0

	for _, prime := range c.possibleExceptions(class.Vanishing, genericallyPresent) {
		count := class.formulaAt(c.integer(prime))

		correction, isVanishing := t.correction[prime]
		isSpecial := isVanishing && correction.Sign() != 0
		if isSpecial {
			count.Add(count, correction)
			class.Special = append(class.Special, Special{Prime: prime, Count: Number(count.RatString())})
		}

		presentHere := count.Sign() != 0
		if presentHere != genericallyPresent {
			class.Exceptions = append(class.Exceptions, prime)
		}
	}
	return class
}

// generic says what holds at almost every prime. A polynomial that is not zero has only
// finitely many roots.
func generic(formula []Number) string {
	if len(formula) > 0 {
		return "present"
	}
	return "absent"
}

// coefficients returns those of the formula without trailing zeros, so none for zero.
func (t *tally) coefficients() (texts []Number) {
	length := len(t.formula)
	for length > 0 && t.formula[length-1].Sign() == 0 {
		length--
	}
	for k := range length {
		texts = append(texts, Number(t.formula[k].RatString()))
	}
	return texts
}

// possibleExceptions returns ascending primes, among them all that are special or
// exceptions. At a prime that is not vanishing, the count is the formula.
func (c *checker) possibleExceptions(vanishing []Number, genericallyPresent bool) []Number {
	if !genericallyPresent {
		return vanishing // the formula is zero, so the other primes have no set
	}
	// Some case over the integers is counted, so none of its hyperplanes holds its
	// whole null space. To cover a space over GF(p) takes over p such hyperplanes.
	// So from their number on, the case has a set at each prime that is not
	// vanishing, and only smaller primes can be roots of the formula.
	primes := slices.Clone(vanishing)
	for p := 2; p < hyperplaneBound; p++ {
		isDegenerate := slices.Contains(c.Degenerate, p)
		if isPrime(p) && !isDegenerate {
			primes = append(primes, number(big.NewInt(int64(p))))
		}
	}
	slices.SortFunc(primes, compareNumbers)
	return slices.Compact(primes)
}
