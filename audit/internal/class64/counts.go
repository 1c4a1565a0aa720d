package class64

import (
	"bytes"

	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/graph"
)

// EachCase certifies the (6,4) sets of a code with all columns, or of an RSF at
// every prime if p is 0, and visits each case of the checked certificate.
func EachCase(w *judge.Worksheet, p int, rsf []int, visit func(graph.Graph, *certs.Case)) certs.Class {
	_, text := w.CertifyWithText(p, rsf, nil, Class)
	var g graph.Graph
	return judge.Must(certs.Check(w.Context(), bytes.NewReader(text), func(r *certs.Record) {
		if r.Configuration != nil {
			g = graph.FromLists(r.Configuration.A, r.Configuration.Checks)
		} else if r.Case != nil {
			visit(g, r.Case)
		}
	})).Classes[0]
}

// Count returns how many (6,4) sets of a code are of a kind, by a certificate.
func Count(w *judge.Worksheet, p int, rsf []int, kind func(graph.Graph) bool) (sets int) {
	EachCase(w, p, rsf, func(g graph.Graph, c *certs.Case) {
		if c.Count != "" && kind(g) {
			sets += judge.Int(c.Count)
		}
	})
	return sets
}
