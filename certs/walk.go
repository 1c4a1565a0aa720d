package certs

// The walk gives the checks their rows one by one, and keeps a basis of the
// placements, with node 0 at the origin, that satisfy the checks so far. Every
// labeling is either left behind for a reason that it states, or reaches a case.
//
// Over the integers, each step is right modulo every prime that does not divide
// its lead. From a step at which a prime does, that prime gets a walk of its own.

import (
	"maps"
	"math/big"
	"slices"
)

// A configuration is a graph under examination.
type configuration struct {
	*checker
	graph
	group  [][]uint8
	starts starts
	tally  *tally
}

func (c *checker) checkConfiguration(g graph, coreNumber int, t *tally) {
	k := &configuration{c, g, c.automorphisms(g), starts{"": {""}}, t}
	if coreNumber != 0 {
		c.require(0 < coreNumber && coreNumber <= len(c.cores), "core", "no such core has been given")
		core := c.cores[coreNumber-1]
		for i, part := range core.checks {
			c.require(i < len(g.checks) && g.checks[i]&part == part, "core", "a check of the core is not inside that of the configuration")
		}
		delete(c.unused, core.line)
		k.starts = starts{}
		for prime, labelings := range core.singular {
			k.starts[prime] = slices.Clip(labelings)
		}
	}
	if c.P > 0 {
		startWalk(k, smallField(c.P), big.NewInt(int64(c.P)), "", nil)
		return
	}
	startWalk(k, bigRing{}, nil, "", c.primesOf)
	delete(k.starts, "")
	for _, prime := range slices.SortedFunc(maps.Keys(k.starts), compareNumbers) {
		if t.correction[prime] == nil {
			t.correction[prime] = new(big.Rat)
		}
		if q := c.integer(prime); q.BitLen() < 32 {
			startWalk(k, smallField(q.Int64()), q, prime, nil)
		} else {
			startWalk(k, bigRing{q}, q, prime, nil)
		}
	}
}

type walk[T any] struct {
	*configuration
	*algebra[T]
	p        *big.Int         // nil over the integers
	name     Number           // of p, in a claim about every prime
	divisors func(T) []Number // over the integers: the primes of a lead

	labels   []byte
	detached []Number // the primes that have their own walk from these labels on
}

func startWalk[T any](k *configuration, r ring[T], p *big.Int, name Number, divisors func(T) []Number) {
	w := &walk[T]{configuration: k, algebra: newAlgebra(r, k.RSF), p: p, name: name, divisors: divisors}
	var basis [][]T
	for i := 2; i < 2*k.n; i++ {
		unit := slices.Repeat([]T{w.zero}, 2*k.n)
		unit[i] = w.one
		basis = append(basis, unit)
	}
	w.extend(basis, slices.Sorted(slices.Values(k.starts[name])))
}

// extend walks the labelings that continue w.labels and begin with one of the
// starts, which ascend and agree with w.labels as far as both go.
func (w *walk[T]) extend(basis [][]T, starts []string) {
	w.poll()
	i, detached := len(w.labels), len(w.detached)
	if i == len(w.checks) {
		if !w.merged(basis, 1<<w.n-1) {
			w.checkCase(basis)
		}
		return
	}
	for row := byte(0); int(row) < w.r && len(starts) > 0; row++ {
		own := starts[:1]
		if len(starts[0]) > i { // otherwise that start covers every continuation
			end := 0
			for end < len(starts) && starts[end][i] == row {
				end++
			}
			own, starts = starts[:end], starts[end:]
		}
		if len(own) == 0 || w.clashes(w.labels, row) {
			continue
		}
		if w.labels = append(w.labels, row); w.stabiliser() >= 0 {
			if kernel := w.impose(basis, w.checks[i], int(row)); !w.merged(kernel, w.checks[i]) {
				w.extend(kernel, own)
			}
		}
		w.labels, w.detached = w.labels[:i], w.detached[:detached]
	}
}

// impose puts the nodes of a check on one line of the row.
func (w *walk[T]) impose(basis [][]T, check nodeSet, row int) [][]T {
	for others := check.rest(); others != 0; others = others.rest() {
		var lead T
		basis, _, lead = w.restrict(basis, 2*w.n, func(placement []T) T {
			return w.sub(w.intercept(placement, row, others.first()), w.intercept(placement, row, check.first()))
		})
		w.rely(lead)
	}
	return basis
}

// rely notes that what follows is wrong modulo the primes of lead, unless it is zero.
func (w *walk[T]) rely(lead T) {
	if w.divisors == nil {
		return
	}
	for _, prime := range w.divisors(lead) {
		if !slices.Contains(w.detached, prime) {
			w.detached = append(w.detached, prime)
			w.starts[prime] = append(w.starts[prime], string(w.labels))
		}
	}
}

// merged reports whether two of the nodes coincide in every placement.
func (w *walk[T]) merged(basis [][]T, nodes nodeSet) bool {
	for ; nodes != 0; nodes = nodes.rest() {
		for others := nodes.rest(); others != 0; others = others.rest() {
			u, v := 2*nodes.first(), 2*others.first()
			if !slices.ContainsFunc(basis, func(at []T) bool { return !w.equal(at[u], at[v]) || !w.equal(at[u+1], at[v+1]) }) {
				return true
			}
		}
	}
	return false
}

// stabiliser returns -1 if an automorphism makes every continuation of the
// labels smaller, so that another labeling stands for it. Otherwise, for a whole
// labeling, it returns the number of automorphisms that keep it.
func (w *walk[T]) stabiliser() (order int) {
	for _, automorphism := range w.group {
		i := 0
		for i < len(w.labels) && int(automorphism[i]) < len(w.labels) && w.labels[automorphism[i]] == w.labels[i] {
			i++
		}
		if i == len(w.labels) {
			order++
		} else if int(automorphism[i]) < len(w.labels) && w.labels[automorphism[i]] < w.labels[i] {
			return -1
		}
	}
	return order
}
