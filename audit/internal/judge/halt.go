package judge

import (
	"fmt"
)

// A halt is panicked with, and ends the audit with its error and no verdict.
type halt struct{ err error }

// Must is for a step that fails only when the audit is interrupted or faulty.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(halt{err})
	}
	return value
}

// Expect halts the audit if a step that the evidence relies on comes out otherwise.
func Expect(ok bool, format string, args ...any) {
	if !ok {
		panic(halt{fmt.Errorf("the audit expected that "+format, args...)})
	}
}
