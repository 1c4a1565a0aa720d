package simulation

import (
	"github.com/ccm/ccm/audit/internal/class64"
	"github.com/ccm/ccm/audit/internal/ints"
	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/audit/internal/matrix"
	"github.com/ccm/ccm/code"
)

// A simulatedCode is a code of section 7, with the length and dimension that it prints.
type simulatedCode struct {
	name     string
	p        int
	rsf, csf []int
	n, k     int
}

var (
	array47         = simulatedCode{"the r=5 array code at p=47", 47, ints.UpTo(5), nil, 2209, 1978}
	selected47      = simulatedCode{"RSF [0,1,3,8,19] at p=47", 47, []int{0, 1, 3, 8, 19}, nil, 2209, 1978}
	array67         = simulatedCode{"the r=5 array code at p=67", 67, ints.UpTo(5), nil, 4489, 4158}
	selected67      = simulatedCode{"RSF [0,1,2,4,17] at p=67", 67, []int{0, 1, 2, 4, 17}, nil, 4489, 4158}
	arrayWeight4    = simulatedCode{"the r=4 array code at p=47", 47, ints.UpTo(4), nil, 2209, 2024}
	selectedWeight4 = simulatedCode{"RSF [0,1,2,4] at p=47", 47, []int{0, 1, 2, 4}, nil, 2209, 2024}
	shortened       = simulatedCode{"the shortened code", 79, class64.ChosenRSF,
		[]int{2, 6, 7, 14, 17, 18, 22, 26, 27, 30, 36, 37, 38, 46, 47, 49, 55, 56, 57, 58, 61, 62, 65, 66, 67, 76, 77, 78}, 2212, 1899}
)

func (c simulatedCode) build() matrix.Code { return matrix.Build(c.p, c.rsf, c.csf) }

// Codes returns the separable codes that the paper simulates and defines.
func Codes() []*code.SCB {
	codes := []*code.SCB{tanner()}
	for _, c := range []simulatedCode{array47, selected47, array67, selected67, arrayWeight4, selectedWeight4, shortened} {
		codes = append(codes, judge.Must(code.NewSCB(c.p, c.rsf, c.csf)))
	}
	return codes
}

// tanner returns the code after Tanner et al. of section 7.2.
func tanner() *code.SCB { return judge.Must(code.Tanner(61, 11, 5)) }
