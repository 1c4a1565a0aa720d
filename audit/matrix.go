package audit

import (
	"context"
	"iter"
	"slices"

	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/graph"
	"github.com/ccm/ccm/verify"
)

// A tanner is an SCB code with its parity-check matrix. Its methods read the ones
// of the matrix and use no CCM, so they confirm a verdict a second way.
type tanner struct {
	*code.SCB
	h *code.Matrix // the parity-check matrix
}

// build returns a code and its matrix. A nil csf selects all columns.
func build(p int, rsf, csf []int) tanner {
	s := judge.Must(code.NewSCB(p, rsf, csf))
	return tanner{s, judge.Must(s.Matrix())}
}

// column returns the column of the node with column label j and offset k.
func (t tanner) column(j, k int) int {
	col, ok := t.Column(j, k)
	judge.Expect(ok, "%v has the column label %d", t, j)
	return col
}

// classify finds the class of some columns from their syndrome.
func (t tanner) classify(columns []int) decoder.Shape {
	return judge.Must(decoder.Classify(t.h, columns))
}

// search counts the connected sets of a class by a search of the Tanner graph.
func (t tanner) search(ctx context.Context, class verify.Class) verify.Result {
	options := verify.Options{Threads: 1, Method: verify.Search}
	return judge.Must(verify.CountMatrix(ctx, t.h, []verify.Class{class}, options))[0]
}

// sharedRow returns the position in the RSF of the row group in which two columns
// share a check, or -1.
func (t tanner) sharedRow(u, v int) int {
	other := t.h.Col(v)
	for i, check := range t.h.Col(u) {
		if check == other[i] {
			return i
		}
	}
	return -1
}

// induced returns the checks that some columns share, with columns[v] as node v.
func (t tanner) induced(columns []int) graph.Graph {
	g := graph.Graph{N: len(columns)}
	for v, col := range columns {
		for _, check := range t.h.Col(col) {
			var nodes graph.Set
			for u, other := range columns {
				if slices.Contains(t.h.Col(other), check) {
					nodes |= 1 << u
				}
			}
			if nodes.Len() > 1 && nodes.First() == v {
				g.Checks = append(g.Checks, nodes)
			}
		}
	}
	return g
}

// An occurrence is a sense in which a graph can be in a code.
type occurrence int

const (
	// asSubgraph: distinct columns, and a distinct check for each check of the graph.
	asSubgraph occurrence = iota
	// asInduced: the columns share nothing more, so they are a set of the graph's class.
	asInduced
)

// find returns the column of each node in one occurrence of a connected graph, or
// nil if there is none. Unless rows is nil, check i must lie in the row group at
// position rows[i] of the RSF.
func (t tanner) find(g graph.Graph, rows []int, how occurrence) []int {
	for columns := range t.occurrences(g, rows, how) {
		return slices.Clone(columns)
	}
	return nil
}

// occurrences yields what Find chooses from, one from each orbit of the code's
// symmetry, and reuses the slice. The circulants put node 0 at offset 0, so each
// stands for p placements. With all columns, shifting and scaling also put node 0
// in group 0 and a neighbour in group 1, so each stands for p²(p-1).
func (t tanner) occurrences(g graph.Graph, rows []int, how occurrence) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		s := placer{tanner: t, g: g, rows: rows, how: how, yield: yield, full: t.CSF() == nil}
		s.columns = make([]int, g.N)
		s.plan()
		for group := range t.Groups() {
			if s.columns[0] = group * t.P(); !s.extend(1) || s.full {
				return
			}
		}
	}
}

// A placer puts the nodes of a graph on columns, one by one.
type placer struct {
	tanner
	g       graph.Graph
	rows    []int
	how     occurrence
	yield   func([]int) bool
	full    bool
	order   []int
	check   [graph.MaxNodes][graph.MaxNodes]int // the check of g that joins two nodes, plus 1
	columns []int
}

// plan orders the nodes so that each has as many earlier neighbours as can be.
func (s *placer) plan() {
	judge.Expect(s.g.Connected(), "the graph %v is connected", s.g)
	for i, nodes := range s.g.Checks {
		for u := range nodes.All() {
			for v := range nodes.All() {
				s.check[u][v] = i + 1
			}
		}
	}
	for s.order = []int{0}; len(s.order) < s.g.N; {
		best, most := 0, 0
		for v := range s.g.N {
			links := 0
			for _, u := range s.order {
				links += min(s.check[u][v], 1)
			}
			if links > most && !slices.Contains(s.order, v) {
				best, most = v, links
			}
		}
		s.order = append(s.order, best)
	}
}

// extend places the nodes from order[n] on, and reports whether to go on.
func (s *placer) extend(n int) bool {
	if n == s.g.N {
		return s.yield(s.columns)
	}
	v := s.order[n]
	anchor := s.order[slices.IndexFunc(s.order, func(u int) bool { return s.check[u][v] > 0 })]
	for i, check := range s.h.Col(s.columns[anchor]) {
		if s.rows != nil && s.rows[s.check[anchor][v]-1] != i {
			continue
		}
		candidates := s.h.Row(int(check))
		if n == 1 && s.full {
			candidates = candidates[1:2]
		}
		for _, col := range candidates {
			if s.columns[v] = int(col); s.fits(n) && !s.extend(n+1) {
				return false
			}
		}
	}
	return true
}

// fits reports whether node order[n] agrees with the nodes before it.
func (s *placer) fits(n int) bool {
	v := s.order[n]
	for _, u := range s.order[:n] {
		i, row := s.check[u][v]-1, s.sharedRow(s.columns[u], s.columns[v])
		switch {
		case s.columns[u] == s.columns[v], i >= 0 && row < 0, i < 0 && row >= 0 && s.how == asInduced:
			return false
		case i >= 0 && s.rows != nil && s.rows[i] != row:
			return false
		}
	}
	// Two links are one check of the matrix exactly if they are one check of g.
	for _, u := range s.order[:n] {
		if s.check[u][v] == 0 {
			continue
		}
		here := s.sharedCheck(u, v)
		for a, x := range s.order[:n+1] {
			for _, y := range s.order[:a] {
				if s.check[x][y] > 0 && (s.check[x][y] == s.check[u][v]) != (s.sharedCheck(x, y) == here) {
					return false
				}
			}
		}
	}
	return true
}

// sharedCheck returns the row of the matrix that joins two placed neighbours.
func (s *placer) sharedCheck(u, v int) int32 {
	return s.h.Col(s.columns[u])[s.sharedRow(s.columns[u], s.columns[v])]
}
