package certs

// Step 2 of the argument, first part: which labelings can have a set at all.
//
// With node 0 at the origin, the checks of a core are 2n-2 equations in 2n-2
// unknowns. Their determinant is that of the CCM, up to sign. Where it is not
// zero, all nodes coincide, so no graph around the core has a set with a labeling
// that begins that way. The other labelings of the core are singular.
//
// Every labeling comes from a pattern, by giving its variables distinct rows and
// then applying an automorphism, which changes no more than the determinant's
// sign. So one determinant for each orbit of patterns finds all singular labelings.

import (
	"bytes"
	"maps"
	"math/big"
	"slices"
)

const (
	maxCoreNodes = 8
	maxSingular  = 1 << 22 // labelings of all cores, once for each prime
	firstCores   = 64      // so many are read without a count of the configurations
)

// starts holds, for each prime, the beginnings of the labelings that must be
// walked there. Byte i of each is the row of check i.
type starts map[Number][]string

// baseRing stands, in place of a prime, for the ring of the claim itself: GF(p)
// in a claim about one prime, and the integers in a claim about every prime.
const baseRing Number = ""

// A core is a checked core record, with all its singular labelings.
type core struct {
	graph
	line     int
	singular starts
}

// checkCore reads a core and its determinants, and keeps its singular labelings.
func (c *checker) checkCore(record *Core) {
	g := c.readGraph(record.Nodes, record.Checks)
	const detail = "a core has at most 8 nodes, and 2n-2 equations"
	c.require(g.n <= maxCoreNodes, "core", detail)
	c.require(g.equations() == 2*g.n-2, "core", detail)
	c.requireRoomForCore()
	line := c.line
	c.unused[line] = true
	singular := c.findSingular(g)
	c.cores = append(c.cores, &core{graph: g, line: line, singular: singular})
}

// requireRoomForCore requires no more cores than the claim has configurations, since each
// must be named by one. So the claim, and not the length of the file, bounds their cost.
func (c *checker) requireRoomForCore() {
	if len(c.cores) < c.room {
		return
	}
	c.room = c.countConfigurations(8 * c.room)
	c.require(len(c.cores) < c.room, "surplus", "there are more cores than the classes have configurations")
}

// equations counts those that put the nodes of each check on one line: each node
// after the first must have the intercept of the first.
func (g graph) equations() (count int) {
	for _, check := range g.checks {
		count += check.size() - 1
	}
	return count
}

// A coreSearch collects the singular labelings of one core.
type coreSearch struct {
	*checker
	graph
	group    [][]uint8 // the automorphisms
	singular map[Number]map[string]bool
}

// findSingular reads the determinants of a core, and returns the labelings at
// which one of them vanishes, in ascending order.
func (c *checker) findSingular(g graph) starts {
	s := &coreSearch{checker: c, graph: g, group: c.automorphisms(g), singular: map[Number]map[string]bool{}}
	s.extendPattern(nil, 0)
	sorted := starts{}
	for prime, labelings := range s.singular {
		sorted[prime] = slices.Sorted(maps.Keys(labelings))
	}
	return sorted
}

// extendPattern goes, in ascending order, through the patterns that continue one
// with so many variables. A pattern is a labeling in which the rows, which it
// calls variables, first appear as 0, 1, 2 and so on.
func (s *coreSearch) extendPattern(pattern []byte, variables int) {
	s.poll()
	if len(pattern) == len(s.checks) {
		if s.isLeastInOrbit(pattern) {
			s.checkPattern(pattern, variables)
		}
		return
	}
	// The next check has an old variable, or a new one if a row is left for it.
	choices := min(variables+1, s.r)
	for x := range choices {
		if s.clashes(pattern, byte(x)) {
			continue
		}
		s.extendPattern(append(pattern, byte(x)), max(variables, x+1))
	}
}

// isLeastInOrbit reports whether no automorphism gives a smaller pattern. Each
// orbit has exactly one such pattern, which stands for the others.
func (s *coreSearch) isLeastInOrbit(pattern []byte) bool {
	for _, automorphism := range s.group {
		if lessensPattern(automorphism, pattern) {
			return false
		}
	}
	return true
}

// lessensPattern reports whether the image of a pattern is the smaller of the two,
// once its variables are renamed in the order in which they appear.
func lessensPattern(automorphism []uint8, pattern []byte) bool {
	appeared := make([]byte, 0, maxRows) // a variable's new name is its place here
	for i, own := range pattern {
		variable := pattern[automorphism[i]]
		name := bytes.IndexByte(appeared, variable)
		if name < 0 {
			name = len(appeared)
			appeared = append(appeared, variable)
		}
		if name != int(own) {
			return name < int(own)
		}
	}
	return false
}

// checkPattern reads the determinant of a pattern, and marks each labeling of that
// pattern at which it vanishes. No difference of two labels is zero at a prime that
// the claim is about, so the determinant vanishes exactly where its sum of terms does.
func (s *coreSearch) checkPattern(pattern []byte, variables int) {
	d := s.readDeterminant(s.graph, pattern, variables)
	if !s.aboutEveryPrime() {
		field := newAlgebra(smallField(s.P), s.RSF)
		evaluate(field, d, variables, func(rows []byte, value int64) {
			if value == 0 {
				s.markSingular(baseRing, pattern, rows)
			}
		})
		return
	}
	integers := newAlgebra(bigRing{}, s.RSF)
	evaluate(integers, d, variables, func(rows []byte, value *big.Int) {
		if value.Sign() == 0 {
			s.markSingular(baseRing, pattern, rows)
			return
		}
		// Any other value vanishes modulo its own primes, and no others.
		for _, prime := range s.primesOf(value) {
			s.markSingular(prime, pattern, rows)
		}
	})
}

// markSingular notes, as singular at the prime, the labeling that gives variable x
// of the pattern the row rows[x], and all its images under the automorphisms.
func (s *coreSearch) markSingular(prime Number, pattern, rows []byte) {
	if s.singular[prime] == nil {
		s.singular[prime] = map[string]bool{}
	}
	labelings := s.singular[prime]
	before := len(labelings)
	image := make([]byte, len(pattern))
	for _, automorphism := range s.group {
		for i := range image {
			variable := pattern[automorphism[i]]
			image[i] = rows[variable]
		}
		labelings[string(image)] = true
	}
	s.stored += len(labelings) - before
	if s.stored > maxSingular {
		giveUp("the certificate is beyond the limits: its cores have over 2^22 singular labelings")
	}
}
