package cli

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/certs"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/verify"
)

// shortExamples is how many examples of a class a person is shown unasked.
const shortExamples = 2

// primesJSON is the answer for every prime.
type primesJSON struct {
	codeJSON
	Free       bool              `json:"free"`
	Connected  bool              `json:"connected"` // always true: what is counted
	Degenerate []int             `json:"degenerate_primes"`
	Classes    []primesClassJSON `json:"classes"`
	Sentence   string            `json:"sentence"`
	Notes      []string          `json:"notes"`

	claim *certs.Claim
}

type primesClassJSON struct {
	config.Class
	Generic    string        `json:"generic"`
	Exceptions []*big.Int    `json:"exceptions"`
	Formula    string        `json:"count_formula"`
	Special    []specialJSON `json:"special"`
	Harmless   []*big.Int    `json:"vanishing_without_set"`
	Examples   []exampleJSON `json:"examples"`
	Impossible string        `json:"impossible,omitempty"`
}

type specialJSON struct {
	Prime *big.Int `json:"prime"`
	Count string   `json:"count"`
}

func (s specialJSON) String() string { return fmt.Sprintf("%v:%s", s.Prime, s.Count) }

type exampleJSON struct {
	Prime       *big.Int   `json:"prime"`
	Checks      [][]int    `json:"checks"`
	Labeling    []int      `json:"labeling"`
	Determinant string     `json:"determinant"`
	Value       string     `json:"value"`
	Factors     []*big.Int `json:"factors"`
	Witness     []*big.Int `json:"witness"`
}

func addAllFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("all", false, "abbreviate no list of primes, examples or classes")
}

func primesOf(claim *certs.Claim, examples []verify.Example) primesJSON {
	r := len(claim.RSF)
	out := primesJSON{codeJSON: codeJSON{RSF: claim.RSF}, Free: true, Connected: true,
		Degenerate: list(claim.Degenerate), Sentence: prose.Sentence(claim, 0), claim: claim}
	var emptySomewhere, emptyEverywhere []config.Class
	for _, c := range claim.Classes {
		class := primesClassOf(claim, c, examples)
		out.Classes = append(out.Classes, class)
		absent := c.Generic == "absent"
		out.Free = out.Free && absent
		if absent || len(c.Exceptions) > 0 {
			emptySomewhere = append(emptySomewhere, class.Class)
		}
		if absent && len(c.Exceptions) == 0 {
			emptyEverywhere = append(emptyEverywhere, class.Class)
		}
	}
	out.Notes = prose.Remarks(r, emptySomewhere, func(c config.Class) bool { return slices.Contains(emptyEverywhere, c) })
	return out
}

func primesClassOf(claim *certs.Claim, c certs.Class, examples []verify.Example) primesClassJSON {
	class := primesClassJSON{Class: prose.ClassOf(c), Generic: c.Generic, Exceptions: prose.Integers(c.Exceptions),
		Formula: prose.Formula(c.Formula), Special: []specialJSON{}, Harmless: []*big.Int{}, Examples: []exampleJSON{}}
	class.Impossible = class.Class.Impossible(len(claim.RSF))
	for _, s := range c.Special {
		class.Special = append(class.Special, specialJSON{prose.Integer(s.Prime), string(s.Count)})
	}
	for _, p := range prose.Integers(c.Vanishing) {
		_, exception := slices.BinarySearchFunc(class.Exceptions, p, (*big.Int).Cmp)
		degenerate := p.IsInt64() && slices.Contains(claim.Degenerate, int(p.Int64()))
		if exists := exception == (c.Generic == "absent"); !exists && !degenerate {
			class.Harmless = append(class.Harmless, p)
		}
	}
	for _, e := range examples {
		if e.Class == class.Class {
			class.Examples = append(class.Examples, exampleJSON{e.Prime, e.Configuration.Lists(), e.Labeling,
				e.Determinant, e.Value.String(), list(e.Primes), e.Witness})
		}
	}
	return class
}

func (p primesJSON) headline() string {
	var classes []config.Class
	for _, c := range p.Classes {
		if p.Free || c.Generic == "present" {
			classes = append(classes, c.Class)
		}
	}
	if p.Free {
		return fmt.Sprintf("FREE at all but finitely many primes: the code (%v) has no connected %s.", p.codeJSON, setsOf(classes, prose.Or))
	}
	return fmt.Sprintf("PRESENT at all but finitely many primes: the code (%v) has connected %s.", p.codeJSON, setsOf(classes, prose.And))
}

// printPrimes prints all that follows the headline, and ends with the sentence for a paper.
func (s *session) printPrimes(p primesJSON, all bool, notes ...string) {
	limit := shortList
	if all {
		limit = 0
	}
	rows := [][]string{row("class", "generic", "count", "exceptions", "largest")}
	for _, c := range p.Classes {
		largest := "-"
		if n := len(c.Exceptions); n > 0 {
			largest = c.Exceptions[n-1].String()
		}
		rows = append(rows, row(c.Class, c.Generic, c.Formula, len(c.Exceptions), largest))
	}
	s.linef("")
	s.resultTable(rows, 2)
	abridged := false
	for _, c := range p.Classes {
		s.printPrimesClass(c, limit)
		abridged = abridged || !all && (max(len(c.Special), len(c.Harmless)) > limit || len(c.Examples) > shortExamples)
	}
	s.linef("")
	s.wrapf("Degenerate primes, where two labels coincide and there is no code: %s.", prose.Abridge(p.Degenerate, 0))
	if abridged {
		notes = append(notes, "Some lists are abbreviated: --all or --json gives them whole.")
	}
	s.printCountNotes(slices.Concat(p.Notes, notes))
	// One line, so that it pastes cleanly.
	s.notes(prose.Sentence(p.claim, 2*limit))
}

func (s *session) printPrimesClass(c primesClassJSON, limit int) {
	if len(c.Special)+len(c.Exceptions)+len(c.Harmless) == 0 {
		return
	}
	s.linef("\n%v", c.Class)
	if c.Generic == "absent" {
		s.wrapf("  Sets exist exactly at: %s", prose.Abridge(c.Exceptions, limit))
	} else if len(c.Exceptions) > 0 {
		s.wrapf("  No set exists exactly at: %s", prose.Abridge(c.Exceptions, limit))
	}
	if len(c.Harmless) > 0 {
		s.wrapf("  A determinant vanishes but no set exists at: %s", prose.Abridge(c.Harmless, limit))
	}
	if len(c.Special) > 0 && (c.Generic == "present" || limit == 0) {
		s.wrapf("  The count differs from %s exactly at (prime:count): %s", c.Formula, prose.Abridge(c.Special, limit))
	}
	examples := c.Examples
	if n := len(examples); limit > 0 && n > shortExamples {
		examples = []exampleJSON{examples[0], examples[n-1]}
	}
	for _, e := range examples {
		s.printExample(e)
	}
}

func (s *session) printExample(e exampleJSON) {
	var checks, nodes []string
	for i, check := range e.Checks {
		checks = append(checks, fmt.Sprintf("%s:g%d", prose.Join(check, "-"), e.Labeling[i]))
	}
	for _, column := range e.Witness {
		j, k := new(big.Int).QuoRem(column, e.Prime, new(big.Int))
		nodes = append(nodes, fmt.Sprintf("(%v,%v)", j, k))
	}
	value := e.Value
	if len(e.Factors) > 1 {
		sign := ""
		if strings.HasPrefix(value, "-") {
			sign = "-"
		}
		value += " = " + sign + prose.Join(e.Factors, "*")
	}
	s.linef("  At p=%v:", e.Prime)
	s.table(4, [][]string{
		row("checks and row labels", strings.Join(checks, " ")),
		row("determinant", e.Determinant),
		row("its value", value),
		row("(column group, offset)", strings.Join(nodes, " ")),
		row("columns, from 0", prose.Join(e.Witness, " ")),
	})
}
