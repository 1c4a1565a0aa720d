package certs

// A checked determinant is evaluated at every choice of distinct row labels for
// its variables. The variables are replaced one at a time, from the last to the
// first, so that choices which end alike share their work.

import "slices"

// A term is a coefficient times a monomial, which has a digit for each variable
// that is left.
type term[T any] struct {
	coefficient T
	monomial    string
}

// An evaluation is the state of evaluate.
type evaluation[T any] struct {
	*algebra[T]
	power [maxRows][maxCoreNodes]T // power[row][e] is the label of the row to the e
	rows  []byte                   // rows[x] is the row chosen for variable x
	// terms[k] is the sum with all variables but the first k replaced by their
	// labels. Its monomials descend strictly.
	terms [maxRows + 1][]term[T]
	visit func(rows []byte, value T)
}

// evaluate visits each way to give the variables distinct rows, with the value
// there of the sum of the terms of d, which must be well formed.
func evaluate[T any](a *algebra[T], d *Determinant, variables int, visit func(rows []byte, value T)) {
	e := &evaluation[T]{algebra: a, rows: make([]byte, variables), visit: visit}
	// The degree is n-1, so every exponent is below maxCoreNodes.
	for row, label := range a.rowLabel {
		e.power[row][0] = a.one
		for k := 1; k < maxCoreNodes; k++ {
			e.power[row][k] = a.mul(label, e.power[row][k-1])
		}
	}
	for i, monomial := range d.Monomials {
		coefficient := a.ofInt(int(d.Coefficients[i]))
		e.terms[variables] = append(e.terms[variables], term[T]{coefficient, monomial})
	}
	e.choose(variables)
}

// choose tries all rows for the first left variables. The others have theirs.
func (e *evaluation[T]) choose(left int) {
	if left == 0 {
		e.visit(e.rows, e.value())
		return
	}
	x := left - 1
	taken := e.rows[left:]
	for row := range byte(len(e.rowLabel)) {
		if slices.Contains(taken, row) {
			continue
		}
		e.rows[x] = row
		e.substitute(x, row)
		e.choose(x)
	}
}

// substitute makes terms[x] from terms[x+1], with the label of the row for its
// last variable, x. Monomials that differ only in their last digit are neighbours
// in descending order, so one pass collects like terms and keeps the order.
func (e *evaluation[T]) substitute(x int, row byte) {
	sum := e.terms[x][:0]
	for _, t := range e.terms[x+1] {
		shortened := t.monomial[:x]
		isNew := len(sum) == 0 || sum[len(sum)-1].monomial != shortened
		if isNew {
			sum = append(sum, term[T]{e.zero, shortened})
		}
		like := &sum[len(sum)-1]
		power := e.power[row][exponent(t.monomial, x)]
		like.coefficient = e.combine(e.one, like.coefficient, power, t.coefficient)
	}
	e.terms[x] = sum
}

// value returns the sum once no variable is left. All monomials are then empty
// and alike, so it has one term, or none if it is the zero polynomial.
func (e *evaluation[T]) value() T {
	if len(e.terms[0]) == 0 {
		return e.zero
	}
	return e.terms[0][0].coefficient
}
