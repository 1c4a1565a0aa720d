package view

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/internal/prose"
)

// Code names a code. P is absent for every prime, CSF for all columns,
// and all three for a matrix that is not separable.
type Code struct {
	File   string `json:"file,omitempty"`
	Matrix string `json:"matrix,omitempty"` // the digest to which a certificate is bound
	P      int    `json:"p,omitempty"`
	RSF    []int  `json:"rsf,omitempty"`
	CSF    []int  `json:"csf,omitempty"`
}

// CodeOf names an SCB code.
func CodeOf(c *code.SCB) Code { return Code{P: c.P(), RSF: c.RSF(), CSF: c.CSF()} }

func (c Code) String() string {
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
		parts = append(parts, c.Labels())
	}
	return strings.Join(parts, ", which is ")
}

// Labels names a separable code without its file.
func (c Code) Labels() string {
	prime, columns := "", "all columns"
	if c.P != 0 {
		prime = fmt.Sprintf("p=%d, ", c.P)
	}
	if len(c.CSF) > ShortList {
		columns = fmt.Sprintf("a CSF of %d labels", len(c.CSF))
	} else if c.CSF != nil {
		columns = "CSF " + prose.Labels(c.CSF)
	}
	return fmt.Sprintf("%sRSF %s, %s", prime, prose.Labels(c.RSF), columns)
}
