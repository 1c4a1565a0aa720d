package certs

// To permute the rows and columns of a parity-check matrix only renames its
// checks and nodes, which keeps every count. So a claim about a code holds for
// each matrix that is the code in another order. A digest names that matrix.

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
)

// digest hashes the number of rows and the ascending rows of each column, a line
// each. It also returns the number of columns.
func digest(m int, columns iter.Seq[[]int32]) (sum string, n int) {
	hash := sha256.New()
	fmt.Fprintln(hash, m)
	var line []byte
	for column := range columns {
		line = line[:0]
		for _, row := range slices.Sorted(slices.Values(column)) {
			line = append(line, ' ')
			line = strconv.AppendInt(line, int64(row), 10)
		}
		line = append(line, '\n')
		hash.Write(line)
		n++
	}
	return hex.EncodeToString(hash.Sum(nil)), n
}

// height returns the number of rows of the matrix of a claim about one prime.
func (c *Claim) height() int { return c.P * len(c.RSF) }

// length returns the number of columns of the matrix of a claim about one prime.
func (c *Claim) length() int {
	if c.CSF == nil {
		return c.P * c.P
	}
	return c.P * len(c.CSF)
}

// node returns the point that a column of the claim's code stands for.
func (c *Claim) node(column int) (group, offset int) {
	group = column / c.P
	if c.CSF != nil {
		group = c.CSF[group]
	}
	return group, column % c.P
}

// digest hashes the matrix that has column source(v) of the claim's code as its
// column v, and row i of the code as its row target(i).
func (c *Claim) digest(source, target func(int) int) string {
	columns := func(yield func([]int32) bool) {
		rows := make([]int32, len(c.RSF))
		for v := range c.length() {
			group, offset := c.node(source(v))
			for i, label := range c.RSF {
				intercept := (offset + label*group) % c.P
				rows[i] = int32(target(i*c.P + intercept))
			}
			if !yield(rows) {
				return
			}
		}
	}
	sum, _ := digest(c.height(), columns)
	return sum
}

// checkMatrix requires the bound matrix to be the claim's code, reordered.
func (c *checker) checkMatrix() {
	order := c.next().Matrix
	const due = "a claim with a matrix is about one prime, and its order comes next"
	c.require(order != nil, "matrix", due)
	c.require(!c.aboutEveryPrime(), "matrix", due)

	c.requirePermutation(order.Rows, c.height())
	c.requirePermutation(order.Columns, c.length())
	c.source = make([]int, c.length())
	for ofCode, ofMatrix := range order.Columns {
		c.source[ofMatrix] = ofCode
	}

	source := func(v int) int { return c.source[v] }
	target := func(i int) int { return order.Rows[i] }
	c.require(c.digest(source, target) == c.Matrix, "matrix", "the code in this order is not the matrix that the claim names")
}

// requirePermutation requires n distinct images, each from 0 to n-1.
func (c *checker) requirePermutation(images []int, n int) {
	c.require(len(images) == n, "matrix", "it has the wrong number of rows or columns")
	c.require(isPermutation(images, n), "matrix", "the rows or columns are no permutation")
}

// isPermutation reports whether there are n distinct images, each from 0 to n-1.
func isPermutation[T int | int32](images []T, n int) bool {
	if len(images) != n {
		return false
	}
	taken := make([]bool, n)
	for _, image := range images {
		if image < 0 || int(image) >= n || taken[image] {
			return false
		}
		taken[image] = true
	}
	return true
}

// SparseOf names the matrix with m rows whose columns have their ones in the given rows.
// The result has no Columns.
func SparseOf(m int, columns iter.Seq[[]int32]) Sparse {
	sum, n := digest(m, columns)
	return Sparse{N: n, M: m, SHA256: sum}
}

// Covers returns nil if the two are the same matrix, and otherwise says why not.
func (s *Sparse) Covers(other Sparse) error {
	switch {
	case s.M != other.M || s.N != other.N:
		return fmt.Errorf("the certificate is about a %d by %d matrix, not a %d by %d one", s.M, s.N, other.M, other.N)
	case s.SHA256 != other.SHA256:
		return errors.New("the certificate is about another matrix of this size, or another order of its rows or columns")
	}
	return nil
}

// coversLabels is Covers for the matrix of an SCB code, in the order of its labels.
func (s *Sparse) coversLabels(p int, rsf, csf []int) error {
	if !isPrime(p) {
		return errors.New("the certificate is about one matrix, and the labels give none without a prime")
	}
	// The sizes come first, since they bound the work and the products in a digest.
	code := &Claim{P: p, RSF: reduced(rsf, p), CSF: reduced(csf, p)}
	if p > s.N || code.height() != s.M || code.length() != s.N {
		return fmt.Errorf("the certificate is about a %d by %d matrix, and the labels give one of another size", s.M, s.N)
	}
	return s.Covers(code.own())
}

// CoversMatrix returns nil if the claim is about exactly the matrix with m rows
// whose columns have their ones in the given rows. That is the matrix to which it
// is bound, or else the matrix of its code.
func (c *Claim) CoversMatrix(m int, columns iter.Seq[[]int32]) error {
	if c.aboutEveryPrime() {
		return errors.New("the certificate is about every prime, not about one matrix")
	}
	other := SparseOf(m, columns)
	if c.AnyMatrix != nil {
		return c.AnyMatrix.Matrix.Covers(other)
	}
	own := Sparse{N: c.length(), M: c.height(), SHA256: c.Matrix}
	if own.SHA256 == "" && own.N == other.N && own.M == other.M {
		own = c.own()
	}
	return own.Covers(other)
}

// own names the matrix of the code of a claim about one prime, in the order of its labels.
func (c *Claim) own() Sparse {
	identity := func(i int) int { return i }
	return Sparse{N: c.length(), M: c.height(), SHA256: c.digest(identity, identity)}
}
