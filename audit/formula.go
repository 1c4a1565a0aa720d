package audit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/poly"
)

// symbols names the variables of the paper's formulas: name i is poly.Var(i).
type symbols []string

// poly reads a formula such as "(z-x)*(w-y)-2*x*x". It has no powers.
func (s symbols) poly(text string) poly.Poly { return s.value(judge.Must(parser.ParseExpr(text))) }

func (s symbols) value(e ast.Expr) poly.Poly {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return s.value(e.X)
	case *ast.BasicLit:
		return poly.Const(judge.Must(strconv.ParseInt(e.Value, 10, 64)))
	case *ast.Ident:
		judge.Expect(slices.Contains(s, e.Name), "%s is one of %v", e.Name, s)
		return poly.Var(slices.Index(s, e.Name))
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return s.value(e.X).Neg()
		}
	case *ast.BinaryExpr:
		switch x, y := s.value(e.X), s.value(e.Y); e.Op {
		case token.ADD:
			return x.Add(y)
		case token.SUB:
			return x.Sub(y)
		case token.MUL:
			return x.Mul(y)
		}
	}
	judge.Expect(false, "a formula has only sums, differences and products")
	return poly.Poly{}
}

// polys reads formulas that commas separate.
func (s symbols) polys(text string) (list []poly.Poly) {
	for entry := range strings.SplitSeq(text, ",") {
		list = append(list, s.poly(entry))
	}
	return list
}

// matrix reads rows such as "x-y, y-z, 0".
func (s symbols) matrix(rows ...string) (m poly.Matrix) {
	for _, row := range rows {
		m = append(m, s.polys(row))
	}
	return m
}

// labels reads the row labels of a graph's checks, such as "x y z x", as a config.Labeling.
func (s symbols) labels(text string) (rows []int) {
	for _, name := range strings.Fields(text) {
		judge.Expect(slices.Contains(s, name), "%s is one of %v", name, s)
		rows = append(rows, slices.Index(s, name))
	}
	return rows
}

// show writes f with its differences pulled out.
func (s symbols) show(f poly.Poly) string { return f.Factor().Format(s) }

func equalUpToSign(f, g poly.Poly) bool { return f.Equal(g) || f.Equal(g.Neg()) }

// essential returns f without its factors x-y, which distinct labels never make zero.
func essential(f poly.Poly) poly.Poly { return f.Factor().Rest }

// sameMinors reports whether two matrices of one shape have the same maximal
// minors, up to one sign. The CCMs of two bases of a graph's cycles do.
func sameMinors(m, n poly.Matrix) bool {
	if len(m) != len(n) || len(m[0]) != len(n[0]) {
		return false
	}
	k := min(len(m), len(m[0]))
	ours, theirs := slices.Collect(m.Minors(k)), slices.Collect(n.Minors(k))
	return slices.EqualFunc(ours, theirs, func(a, b poly.Minor) bool { return a.Det.Equal(b.Det) }) ||
		slices.EqualFunc(ours, theirs, func(a, b poly.Minor) bool { return a.Det.Equal(b.Det.Neg()) })
}

// valueAt returns f at the given values of its variables.
func valueAt(f poly.Poly, values ...int) *big.Int {
	point := make([]*big.Int, len(values))
	for i, v := range values {
		point[i] = big.NewInt(int64(v))
	}
	return f.Eval(point)
}

// residueAt returns valueAt mod p, between 0 and p-1.
func residueAt(f poly.Poly, p int, values ...int) int {
	return int(new(big.Int).Mod(valueAt(f, values...), big.NewInt(int64(p))).Int64())
}
