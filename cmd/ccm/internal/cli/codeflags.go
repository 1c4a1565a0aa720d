package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/internal/prose"
)

const codeHelp = `CODE is -p P with --rsf LIST [--csf LIST] or with a family: --array, --tanner,
--fossorier. A LIST is 0,1,2 or "[0, 1, 2]" or "0 1 2"; labels may be negative
or exceed p. Or CODE is --code FILE [--lift Z]: a parity-check matrix as alist,
qc, exponents, a 3GPP table, MatrixMarket or dense 0/1.`

// codeFlags are the flags that name a code.
type codeFlags struct {
	p, array                    *intValue
	rsf, csf, tanner, fossorier listValue
	file                        *fileFlags
}

func addCodeFlags(cmd *cobra.Command) *codeFlags {
	c := &codeFlags{p: anyInt(new(int)), array: anyInt(new(int))}
	flags := cmd.Flags()
	flags.VarP(c.p, "prime", "p", "the prime `P`, which is the size of the circulants")
	flags.Var(&c.rsf, "rsf", "the row labels")
	flags.Var(&c.csf, "csf", "the column labels (default: all of 0 to p-1)")
	flags.Var(c.array, "array", "the array code of column weight `r`: row labels 0 to r-1")
	flags.Var(&c.tanner, "tanner", "the Tanner code `a,b`: row labels a^i, column labels b^j")
	flags.Var(&c.fossorier, "fossorier", "the Fossorier code `a,b,r,c`: r row labels a^i-1, c column labels b^j-1")
	c.file = addFileFlags(cmd)
	return c
}

// sources lists the given flags among those that each supply the rows.
func (c *codeFlags) sources() []string {
	var names []string
	for _, flag := range []struct {
		name  string
		given bool
	}{{"--rsf", c.rsf != nil}, {"--array", c.array.given}, {"--tanner", c.tanner != nil}, {"--fossorier", c.fossorier != nil}} {
		if flag.given {
			names = append(names, flag.name)
		}
	}
	return names
}

// given reports whether any of the flags is.
func (c *codeFlags) given() bool { return c.labelsGiven() || c.file.given() }

func (c *codeFlags) labelsGiven() bool { return c.p.given || c.csf != nil || c.sources() != nil }

// everyPrime reports whether the flags are an RSF and nothing else.
func (c *codeFlags) everyPrime() bool {
	return !c.p.given && c.rsf != nil && c.csf == nil && len(c.sources()) == 1 && !c.file.given()
}

// scb returns the code at one prime that the labels name. Commands call load.
func (c *codeFlags) scb() (*code.SCB, error) {
	sources, p := c.sources(), *c.p.n
	switch {
	case len(sources) == 0:
		return nil, errors.New("no code is given: use --code FILE, or -p with --rsf, --array, --tanner or --fossorier")
	case len(sources) > 1:
		return nil, fmt.Errorf("%s each name a code: give only one", prose.And(sources))
	case !c.p.given && c.csf != nil:
		return nil, errors.New("--csf needs a prime: give -p (the answer for every prime is for all columns)")
	case !c.p.given:
		return nil, fmt.Errorf("%s needs a prime here: give -p", sources[0])
	case c.rsf != nil:
		return code.NewSCB(p, c.rsf, c.csf)
	case c.array.given:
		array, err := code.Array(p, *c.array.n)
		if err != nil {
			return nil, err
		}
		return code.NewSCB(p, array.RSF(), c.csf)
	case c.csf != nil:
		return nil, fmt.Errorf("%s has its own column labels: leave out --csf", sources[0])
	case len(c.tanner) == 2:
		return code.Tanner(p, c.tanner[0], c.tanner[1])
	case c.tanner != nil:
		return nil, errors.New("--tanner takes two numbers: a,b")
	case len(c.fossorier) == 4:
		return code.Fossorier(p, c.fossorier[0], c.fossorier[1], c.fossorier[2], c.fossorier[3])
	}
	return nil, errors.New("--fossorier takes four numbers: a,b,r,c")
}

// codeJSON names a code. P is absent for every prime, CSF for all columns,
// and all three for a matrix that is not separable.
type codeJSON struct {
	File   string `json:"file,omitempty"`
	Matrix string `json:"matrix,omitempty"` // the digest to which a certificate is bound
	P      int    `json:"p,omitempty"`
	RSF    []int  `json:"rsf,omitempty"`
	CSF    []int  `json:"csf,omitempty"`
}

func (c codeJSON) String() string {
	var parts []string
	switch {
	case c.File == "-":
		parts = append(parts, "standard input")
	case c.File != "":
		parts = append(parts, strconv.Quote(c.File))
	case c.Matrix != "":
		parts = append(parts, "the matrix with SHA-256 "+c.Matrix)
	}
	if c.RSF != nil {
		parts = append(parts, c.labels())
	}
	return strings.Join(parts, ", which is ")
}

func (c codeJSON) labels() string {
	prime, columns := "", "all columns"
	if c.P != 0 {
		prime = fmt.Sprintf("p=%d, ", c.P)
	}
	if len(c.CSF) > shortList {
		columns = fmt.Sprintf("a CSF of %d labels", len(c.CSF))
	} else if c.CSF != nil {
		columns = "CSF " + prose.Labels(c.CSF)
	}
	return fmt.Sprintf("%sRSF %s, %s", prime, prose.Labels(c.RSF), columns)
}
