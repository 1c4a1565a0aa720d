package certs

// The outline of a check: the claim is well formed, each class is what its records
// prove, and the file holds nothing else.

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
)

const (
	minRows, maxRows = 3, 8
	maxNodes         = 12
	maxGroups        = 1 << 20    // in a CSF
	maxLabel         = 10_000_000 // in a claim about every prime
	classBound       = 1_000_000  // a and b are below it
)

// mostNodes[r] bounds the classes that the checker takes on. Its work depends on
// the class, not on the length of the file, so a short file could otherwise ask
// for a search without end.
var mostNodes = [maxRows + 1]int{3: maxNodes, 4: 10, 5: 9, 6: 8, 7: 8, 8: 8}

// Check reads a certificate, plain or compressed with gzip, and returns the
// claim that it proves. The error is a *Rejection if the certificate is wrong or
// incomplete. Any other error means that there is no verdict.
//
// If visit is not nil, it sees each record of a file of version 1 as it is read, and must
// not change it. The records are to be believed only if Check then succeeds.
func Check(ctx context.Context, in io.Reader, visit func(*Record)) (*Claim, error) {
	return CheckWith(ctx, in, Options{Visit: visit})
}

// Options says how a check runs. None of it changes the result.
type Options struct {
	Visit func(*Record) // as for Check

	// These are for a file about any matrix, whose sets are counted once it has been read.
	Threads  int                   // all cores by default, and at most
	Progress func(done, total int) // may be nil; it gets one call at a time
}

// CheckWith is Check with options.
func CheckWith(ctx context.Context, in io.Reader, options Options) (claim *Claim, err error) {
	var r *reader
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.err
			if rejection, isRejection := err.(*Rejection); isRejection && r != nil {
				err = r.unlessDamaged(rejection)
			}
		default:
			panic(cause)
		}
	}()
	r = newReader(ctx, in)
	first := r.firstLine()
	if versionOf(first) == MatrixVersion {
		return checkMatrixFile(r, first, options), nil
	}
	c := &checker{
		reader:  r,
		stream:  stream[Record]{in: r, visit: options.Visit},
		unused:  map[int]bool{},
		factors: map[Number]factorisation{},
		primes:  map[Number]int{},
		room:    firstCores,
	}
	c.checkFile(first)
	return c.Claim, nil // reached only if no step has failed
}

// A checker holds the claim, and what the records so far have proved.
type checker struct {
	*reader
	stream[Record]
	*Claim
	r           int          // the number of row labels, and so of checks at a node
	inCSF       map[int]bool // the labels of the CSF
	differences *big.Int     // at every prime: the product of all differences of row labels
	source      []int        // the code's column for each column of a bound matrix
	secret      secret

	cores   []*core
	room    int // the cores that may be read before the configurations are counted
	stored  int // the singular labelings that the cores hold
	factors map[Number]factorisation
	primes  map[Number]int // the line that proves each
	unused  map[int]bool   // the lines of the cores, factors and primes that nothing has needed yet
}

// checkFile returns only if the file, whose first line is given, proves its claim.
func (c *checker) checkFile(first []byte) {
	header := c.decode(first)
	c.requireHeader(header.Claim != nil, countKeys(header))
	c.Claim = header.Claim
	claimLine := c.line
	c.checkCode()
	c.checkClasses()
	c.requireStated(c.Classes, c.aboutEveryPrime())
	c.chooseSecret()
	if c.Matrix != "" {
		c.checkMatrix()
	}
	for _, claimed := range c.Classes {
		proved := encode(c.checkClass(claimed.A, claimed.B))
		if proved != encode(claimed) {
			detail := fmt.Sprintf("the cases of (%d,%d) add up to something else: %.400s", claimed.A, claimed.B, proved)
			rejectAt(claimLine, "claim", detail)
		}
	}
	c.checkEnd()
}

// checkCode requires the claim to name an SCB code, or one at each prime that is not
// degenerate. All that follows needs p to be prime and the labels to be distinct.
func (c *checker) checkCode() {
	c.r = len(c.RSF)
	c.require(minRows <= c.r && c.r <= maxRows, "code", "the RSF must have 3 to 8 labels")

	var degenerate []int
	if c.aboutEveryPrime() {
		c.require(c.CSF == nil, "code", "a claim about every prime has all columns")
		c.requireLabels(c.RSF, -maxLabel, maxLabel)
		degenerate, c.differences = degeneratePrimes(c.RSF)
	} else {
		isSmall := c.P < 1<<smallFieldBits
		c.require(isSmall && isPrime(c.P), "code", "p must be a prime below 2^31")
		c.require(len(c.CSF) <= maxGroups, "code", "the CSF has over 2^20 labels")
		c.requireLabels(c.RSF, 0, c.P-1)
		c.inCSF = c.requireLabels(c.CSF, 0, c.P-1)
	}
	c.require(slices.Equal(c.Degenerate, degenerate), "code", "the degenerate primes are wrong")
}

// requireLabels requires distinct labels from low to high, and returns their set.
func (c *checker) requireLabels(labels []int, low, high int) map[int]bool {
	const detail = "a label is repeated or out of range"
	seen := map[int]bool{}
	for _, label := range labels {
		c.require(low <= label && label <= high, "code", detail)
		c.require(!seen[label], "code", detail)
		seen[label] = true
	}
	return seen
}

// requireAscending requires classes that ascend strictly, so that none is claimed twice.
func (r *reader) requireAscending(classes []Class) {
	r.require(len(classes) > 0, "class", "the claim has no class")
	var last Class
	for _, class := range classes {
		a, b := class.A, class.B
		const outOfRange = "a or b is out of range"
		r.require(1 <= a && a < classBound, "class", outOfRange)
		r.require(0 <= b && b < classBound, "class", outOfRange)

		ascends := a > last.A || (a == last.A && b > last.B)
		r.require(ascends, "class", "the classes must ascend")
		last = class
	}
}

// checkClasses requires classes that the checker can take on.
func (c *checker) checkClasses() {
	c.requireAscending(c.Classes)
	for _, class := range c.Classes {
		needsSearch := !impossible(c.r, class.A, class.B)
		if needsSearch && class.A > mostNodes[c.r] {
			giveUp("class (%d,%d) is beyond the limits of certificates for r = %d", class.A, class.B, c.r)
		}
	}
}

// requireStated requires each class to have the keys of a result, and no others. The work may
// take hours, which a claim that cannot be right does not repay.
func (r *reader) requireStated(classes []Class, atEveryPrime bool) {
	for _, class := range classes {
		form := Class{A: class.A, B: class.B, Count: class.Count, Elementary: class.Elementary, Fully: class.Fully}
		if atEveryPrime {
			form = class
			form.Count, form.Elementary, form.Fully = "", "", ""
			form.Generic = generic(class.Formula)
		} else {
			r.require(isCount(class.Count) && isCount(class.Elementary) && isCount(class.Fully), "claim", "a class lacks one of its three counts")
		}
		r.require(encode(form) == encode(class), "claim", "the keys of a class do not go together")
	}
}

// isCount reports whether the text is the one spelling of an integer from 0 up.
func isCount(text Number) bool { return plainCount.MatchString(string(text)) }

var plainCount = regexp.MustCompile(`^(0|[1-9][0-9]*)$`)

// impossible reports whether counting alone rules out an (a,b) absorbing set.
func impossible(r, a, b int) bool {
	// The sizes of the checks add up to r·a, so that has the parity of b.
	wrongParity := (r*a-b)%2 != 0

	// Each node has fewer odd checks than even ones, and each odd check has a node.
	mostOddAtNode := (r - 1) / 2
	tooManyOdd := b > a*mostOddAtNode

	// A node shares at most one check with each other node. On the rest it is alone.
	leastAloneAtNode := r - (a - 1)
	tooFewOdd := b < a*leastAloneAtNode

	return wrongParity || tooManyOdd || tooFewOdd
}

// checkClass reads the records of a class, and returns what they prove.
func (c *checker) checkClass(a, b int) Class {
	t := newTally()
	listed := c.checkRecords(a, b, t)
	if !impossible(c.r, a, b) {
		c.requireComplete(a, b, listed)
	}
	if c.aboutEveryPrime() {
		return c.everyPrime(a, b, t)
	}
	return t.onePrime(a, b)
}

// checkRecords reads up to the first record that is not of the class. It adds the
// sets of each configuration to the tally, and returns the configurations.
func (c *checker) checkRecords(a, b int, t *tally) (listed graphSet) {
	listed = graphSet{}
	for {
		next := c.peek()
		switch {
		case next.Prime != nil:
			c.checkPrime(c.next().Prime)
		case next.Factor != nil:
			c.checkFactor(c.next().Factor)
		case next.Core != nil:
			c.checkCore(c.next().Core)
		case next.Configuration.isOfClass(a, b):
			c.checkConfiguration(c.next().Configuration, listed, t)
		case next.Case != nil, next.Determinant != nil:
			// Each one that is due has been taken with its configuration or core.
			c.reject("order", "this record answers no labeling that is due")
		default:
			return listed
		}
	}
}

// isOfClass reports whether there is a record, and it names the class (a,b).
func (record *Configuration) isOfClass(a, b int) bool {
	return record != nil && record.A == a && record.B == b
}

// checkEnd requires the closing record, no record that the proof does without, and
// then the end of the file.
func (c *checker) checkEnd() {
	c.requireEnd(c.next().End)
	for line := range c.line {
		if c.unused[line] {
			rejectAt(line, "surplus", "nothing uses this record")
		}
	}
	c.requireNoMore()
}
