package compat

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"sync"
)

// rounds matches the lines whose results depend on the last bit of floating
// point: rates, intervals and their plots. Counts, certificates, parts, reports
// and injections are the same everywhere. A merge is known by its files' names.
var rounds = regexp.MustCompile(`ccm (simulate|floor|plot|replay|merge (parts/|simulation))`)

// usualArithmetic tells whether floating point rounds as it did for the records:
// on amd64, with GOAMD64=v1 and a processor that has FMA. Elsewhere the compiler
// fuses a product with a sum, or math.Exp takes another path. Today's program is
// built as this test is, so the test can ask its own arithmetic.
var usualArithmetic = sync.OnceValue(func() bool {
	var results strings.Builder
	for x := 0.01; x < 10; x += 0.01 {
		fmt.Fprintln(&results, x*x-0.1, math.Exp(-x), math.Log(x), math.Pow(10, x), math.Erfc(x), math.Sin(x))
	}
	return digest(results.String()) == "sha256:3e9dc9d8dee85abd534c0797e208c52341ce2d40ae840045e55ad00d31a36997"
})
