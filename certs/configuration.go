package certs

// Step 4 of the argument: no prime is missing.
//
// In a claim about one prime, a configuration is walked once, over GF(p). In a
// claim about every prime, it is walked over the integers, and that walk is right
// modulo a prime q too, with two exceptions:
//
//   - a labeling of the core may be singular modulo q, though not over the integers;
//   - q may divide the lead of a restriction, so that the kernel is larger modulo q.
//
// Each exception becomes a start of q, and every prime with a start gets a walk of
// its own. The first kind was never counted over the integers. The second was, and
// is taken back at q: the prime is detached from those labelings.

import (
	"maps"
	"math/big"
	"slices"
)

// A configuration is a graph under examination.
type configuration struct {
	*checker
	graph
	group  [][]uint8 // the automorphisms
	starts starts    // the walk over the integers adds to those of the primes
	tally  *tally
}

// checkConfiguration requires a new configuration of its class, followed by all
// its cases. It adds the graph to those listed, and its sets to the tally.
func (c *checker) checkConfiguration(record *Configuration, listed graphSet, t *tally) {
	g := c.readGraph(record.A, record.Checks)

	// No node is open, so both answers are exact.
	odd, isAbsorbing := g.leastOdd(c.r)
	const notInClass = "the graph is no absorbing set of this class"
	c.require(isAbsorbing, "configuration", notInClass)
	c.require(odd == record.B, "configuration", notInClass)

	// An isomorphic one would count the same sets again.
	isNew := listed.add(g)
	c.require(isNew, "configuration", "an isomorphic one is listed already")

	k := &configuration{checker: c, graph: g, tally: t}
	k.group = c.automorphisms(g)
	k.starts = c.startsOf(g, record.Core)
	if c.aboutEveryPrime() {
		k.walkEveryPrime()
	} else {
		k.walkOnePrime()
	}
}

// startsOf returns how the labelings of g that have a set can begin.
func (c *checker) startsOf(g graph, coreNumber int) starts {
	if coreNumber == 0 {
		return starts{baseRing: {""}} // every labeling begins with the empty one
	}
	c.require(1 <= coreNumber && coreNumber <= len(c.cores), "core", "no such core has been given")
	core := c.cores[coreNumber-1]
	delete(c.unused, core.line)

	// With each check of the core inside that of g, a set of g solves the core's
	// equations. Its nodes are distinct, so the core's labeling is singular.
	const notInside = "a check of the core is not inside that of the configuration"
	c.require(len(core.checks) <= len(g.checks), "core", notInside)
	for i, part := range core.checks {
		c.require(g.checks[i].includes(part), "core", notInside)
	}

	own := starts{}
	for prime, labelings := range core.singular {
		own[prime] = slices.Clip(labelings) // so that appending leaves the core's alone
	}
	return own
}

func (k *configuration) walkOnePrime() {
	p := big.NewInt(int64(k.P))
	newWalk(k, smallField(k.P), p, baseRing).run()
}

func (k *configuration) walkEveryPrime() {
	generic := newWalk(k, bigRing{}, nil, baseRing)
	generic.primesOfLead = k.primesOf
	generic.run()

	// Only now are the starts of the primes complete. Their own walks add none.
	delete(k.starts, baseRing)
	for _, prime := range slices.SortedFunc(maps.Keys(k.starts), compareNumbers) {
		k.tally.noteVanishing(prime)
		q := k.integer(prime)
		if q.BitLen() <= smallFieldBits {
			newWalk(k, smallField(q.Int64()), q, prime).run()
		} else {
			newWalk(k, bigRing{q}, q, prime).run()
		}
	}
}
