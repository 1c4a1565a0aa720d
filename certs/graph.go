package certs

// Two nodes of an SCB code share at most one check, as two points lie on at most
// one line. So a set of nodes is described by a graph: the list of the checks
// that hold two or more of them. Checks of degree one bring each node up to r.

import "slices"

// A graph is n nodes and their checks of degree two and more. Two checks share
// at most one node.
type graph struct {
	n      int
	checks []nodeSet
	// open holds the nodes that may still gain checks. It is empty except in the
	// search of complete.go.
	open nodeSet
}

// readGraph requires a connected graph with at most r checks at a node.
func (c *checker) readGraph(n int, lists [][]int) graph {
	c.require(2 <= n && n <= maxNodes, "graph", "the number of nodes is out of range")
	g := graph{n: n}
	for _, nodes := range lists {
		check := c.readCheck(n, nodes)
		for _, earlier := range g.checks {
			shared := check.intersect(earlier)
			c.require(shared.size() < 2, "graph", "two checks share two nodes")
		}
		g.checks = append(g.checks, check)
	}
	c.require(g.isConnected(), "graph", "it is not connected")
	degree := g.survey().degree
	c.require(slices.Max(degree[:]) <= c.r, "graph", "a node has more checks than there are rows")
	return g
}

// readCheck requires two or more ascending nodes below n.
func (c *checker) readCheck(n int, nodes []int) (check nodeSet) {
	previous := -1
	for _, v := range nodes {
		c.require(previous < v && v < n, "graph", "the nodes of a check must ascend, within range")
		check = check.with(v)
		previous = v
	}
	c.require(check.size() >= 2, "graph", "a check has fewer than two nodes")
	return check
}

// lists returns the checks as a record spells them.
func (g graph) lists() [][]int {
	lists := make([][]int, len(g.checks))
	for i, check := range g.checks {
		lists[i] = slices.Collect(check.nodes())
	}
	return lists
}

// A survey says what the listed checks of a graph give each node.
type survey struct {
	degree [maxNodes]int     // the number of its checks
	even   [maxNodes]int     // how many of them are even
	near   [maxNodes]nodeSet // the nodes on them, itself included
}

func (g graph) survey() (s survey) {
	for _, check := range g.checks {
		isEven := !check.isOdd()
		for v := range check.nodes() {
			s.degree[v]++
			if isEven {
				s.even[v]++
			}
			s.near[v] = s.near[v].union(check)
		}
	}
	return s
}

// isConnected reports whether every node can be reached from node 0. Each round
// goes at least one check further, and no path needs n of them.
func (g graph) isConnected() bool {
	near := g.survey().near
	reached := only(0)
	for range g.n {
		for v := range reached.nodes() {
			reached = reached.union(near[v])
		}
	}
	return reached.size() == g.n
}

// isElementary reports whether no check has over two nodes.
func (g graph) isElementary() bool {
	for _, check := range g.checks {
		if check.size() > 2 {
			return false
		}
	}
	return true
}
