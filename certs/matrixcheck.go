package certs

// The outline of a check about any matrix. The whole file is read, and all in it tested,
// before package casesplit counts the sets. The counts must then be those of the claim.

import (
	"fmt"
	"maps"
	"runtime"
	"slices"

	"github.com/ccm/ccm/certs/internal/casesplit"
)

// These bound the memory of a check.
const (
	maxSide        = 1 << 20 // rows or columns of a matrix
	maxOnes        = 1 << 21 // in a matrix
	maxModuloCells = 1 << 29
	maxClasses     = 1 << 16
	maxSecond      = 1 << 20 // columns in the orbits of all second cases
)

// splitKinds has the kinds that a claim can name. A codeword is a set with b = 0.
var splitKinds = map[Kind]casesplit.Kind{
	Absorbing: casesplit.Absorbing,
	Leafless:  casesplit.Leafless,
	Trapping:  casesplit.Trapping,
	Stopping:  casesplit.Stopping,
	Codeword:  casesplit.Trapping,
}

// A matrixChecker holds the claim, and the question that it answers.
type matrixChecker struct {
	*reader
	stream[MatrixRecord]
	*MatrixClaim
	question casesplit.Question
	claimed  []Class // the answer for each class of the question
	modulo   *casesplit.Matrix
	second   int // columns in the orbits of second cases so far
}

// checkMatrixFile returns only if the file, whose first line is given, proves its claim.
func checkMatrixFile(r *reader, first []byte, options Options) *Claim {
	c := &matrixChecker{reader: r, stream: stream[MatrixRecord]{in: r}}
	header := c.decode(first)
	c.requireHeader(header.Claim != nil, countKeys(header))
	c.MatrixClaim = header.Claim
	claimLine := c.line

	c.checkClaim()
	c.checkMatrices()
	cases := c.checkCases()
	c.checkWitnesses()
	c.requireEnd(c.next().End)
	c.requireNoMore()

	threads := runtime.GOMAXPROCS(0)
	if options.Threads > 0 {
		threads = min(threads, options.Threads)
	}
	tallies, err := casesplit.Count(c.ctx, &c.question, cases, threads, options.Progress)
	if err != nil {
		fail(err)
	}
	for i, claimed := range c.claimed {
		if detail := c.mismatch(claimed, &tallies[i]); detail != "" {
			rejectAt(claimLine, "claim", detail)
		}
	}
	return c.asClaim()
}

// mismatch is empty if the tally is what the claim says of the class.
func (c *matrixChecker) mismatch(claimed Class, t *casesplit.Tally) string {
	if c.Lightest != nil {
		if number(&t.All) == claimed.Count {
			return ""
		}
		return fmt.Sprintf("there are %v connected sets of weight %d, not %s", &t.All, claimed.A, claimed.Count)
	}
	proved := Class{A: claimed.A, B: claimed.B, Count: number(&t.All), Elementary: number(&t.Elementary), Fully: number(&t.Fully)}
	if encode(proved) == encode(claimed) {
		return ""
	}
	return fmt.Sprintf("the cases of (%d,%d) add up to something else: %s", claimed.A, claimed.B, encode(proved))
}

// checkClaim requires one of the two forms of a claim, and poses the question.
func (c *matrixChecker) checkClaim() {
	kind, isKind := splitKinds[c.Kind]
	c.require(isKind, "class", "the kind of set is unknown")
	if c.Lightest == nil {
		c.require(c.Kind != Codeword, "class", "a claim about codewords is about the lightest")
		c.require(c.Modulo == nil, "class", "only a claim about the lightest codewords has a second matrix")
		c.requireAscending(c.Classes)
		c.claimed = c.Classes
	} else {
		c.checkLightest()
	}
	if len(c.claimed) > maxClasses {
		giveUp("the claim is beyond the limits: it has over %d classes", maxClasses)
	}
	c.question = casesplit.Question{Kind: kind, ElementaryOnly: c.ElementaryOnly}
	for _, class := range c.claimed {
		requireSmall(class.A)
		c.require(c.integer(class.Count).Sign() >= 0, "class", "a count is negative")
		c.question.Classes = append(c.question.Classes, casesplit.Class{A: class.A, B: class.B})
	}
	c.requireStated(c.Classes, false)
}

func requireSmall(size int) {
	if size > casesplit.MaxSize {
		giveUp("the claim is beyond the limits: a set has at most %d columns", casesplit.MaxSize)
	}
}

// checkLightest turns a claim about the lightest sets into one about connected ones. Each
// component of a codeword or a stopping set is one too, and if a codeword is no sum of rows,
// then one of its components is none. So the lightest are connected.
func (c *matrixChecker) checkLightest() {
	c.require(c.Classes == nil && !c.ElementaryOnly, "class", "a claim about the lightest sets has no classes, and is about them all")
	c.require(c.Kind == Codeword || c.Kind == Stopping, "class", "the lightest sets are codewords or stopping sets")
	c.require(c.Kind == Codeword || c.Modulo == nil, "class", "stopping sets have no second matrix")
	weight := c.Lightest.Weight
	c.require(1 <= weight && weight < classBound, "class", "the weight is out of range")
	requireSmall(weight)

	b := 0
	if c.Kind == Stopping {
		b = casesplit.AnyB
	}
	for a := 1; a < weight; a++ {
		c.claimed = append(c.claimed, Class{A: a, B: b, Count: "0"})
	}
	c.claimed = append(c.claimed, Class{A: weight, B: b, Count: c.Lightest.Count})
}

// checkMatrices reads the matrix, and the second one if the claim has that.
func (c *matrixChecker) checkMatrices() {
	h := c.readMatrix(&c.Matrix, func(r *MatrixRecord) *[]int32 { return r.Column })
	shared, err := h.MostShared(c.ctx)
	if err != nil {
		fail(err)
	}
	c.question.H, c.question.Shared = h, shared
	if c.Modulo == nil {
		return
	}

	c.require(c.Modulo.N == c.Matrix.N, "modulo", "the two matrices have different numbers of columns")
	if c.Modulo.M > maxModuloCells/c.Modulo.N {
		giveUp("the second matrix is beyond the limits: it has over %d cells", maxModuloCells)
	}
	c.modulo = c.readMatrix(c.Modulo, func(r *MatrixRecord) *[]int32 { return r.Modulo })
	orthogonal, err := h.Orthogonal(c.ctx, c.modulo)
	if err != nil {
		fail(err)
	}
	c.require(orthogonal, "modulo", "a row of the second matrix is no codeword of the first")
	if c.question.Modulo, err = casesplit.NewRowSpace(c.ctx, c.modulo); err != nil {
		fail(err)
	}
}

// readMatrix takes a record for each column, and requires the digest of the claim.
func (c *matrixChecker) readMatrix(s *Sparse, columnOf func(*MatrixRecord) *[]int32) *casesplit.Matrix {
	c.require(s.N >= 1 && s.M >= 0, "matrix", "the size of the matrix is out of range")
	if s.N > maxSide || s.M > maxSide {
		giveUp("the matrix is beyond the limits: it has over %d rows or columns", maxSide)
	}
	s.Columns = make([][]int32, 0, s.N)
	ones := 0
	for range s.N {
		column := columnOf(c.next())
		c.require(column != nil, "order", "a column of the matrix is due")
		c.require(ascendsBelow(*column, s.M), "matrix", "the rows of a column must ascend, within the matrix")
		ones += len(*column)
		if ones > maxOnes {
			giveUp("the matrix is beyond the limits: it has over %d ones", maxOnes)
		}
		s.Columns = append(s.Columns, *column)
	}
	sum, _ := digest(s.M, slices.Values(s.Columns))
	c.require(sum == s.SHA256, "matrix", "the columns are not the matrix that the claim names")
	return casesplit.NewMatrix(s.M, s.Columns)
}

// ascendsBelow reports whether the numbers ascend strictly, from 0 to below n.
func ascendsBelow(numbers []int32, n int) bool {
	last := int32(-1)
	for _, x := range numbers {
		if x <= last {
			return false
		}
		last = x
	}
	return int(last) < n
}

// checkWitnesses requires a set of each class that is claimed to have some. The counts do
// not rest on these; they let anyone confirm by hand that a class is present.
func (c *matrixChecker) checkWitnesses() {
	judge := casesplit.NewJudge(&c.question)
	for i, class := range c.claimed {
		if class.Count == "0" {
			continue
		}
		set := c.next().Witness
		c.require(len(set) == class.A, "witness", fmt.Sprintf("a set of %d columns is due", class.A))
		c.require(ascendsBelow(set, c.Matrix.N), "witness", "the columns must ascend, within the matrix")
		c.require(judge.IsWitness(set, c.question.Classes[i]), "witness", "the columns are no set of the class that is due")
		c.Witnesses = append(c.Witnesses, set)
	}
}

// asClaim returns what Check does. A caller who knows only version 1 takes Classes for
// counts of all absorbing sets, so it has no others.
func (c *matrixChecker) asClaim() *Claim {
	weights := map[int]bool{}
	for _, column := range c.Matrix.Columns {
		weights[len(column)] = true
	}
	c.weights = slices.Sorted(maps.Keys(weights))
	c.shared = c.question.Shared

	claim := &Claim{Matrix: c.Matrix.SHA256, AnyMatrix: c.MatrixClaim}
	if c.Sets == (Sets{Kind: Absorbing}) {
		claim.Classes = c.Classes
	}
	return claim
}
