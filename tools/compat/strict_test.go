package compat

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestStrict(t *testing.T) {
	if *binaryFlag == "" {
		t.Skip("the strict comparison needs a release's program: give -release NAME -binary PATH")
	}
	r, old := released(t)
	r.eachScript(t, func(t *testing.T, s script, m mode) {
		then, now := s.shell(t, old, m), s.shell(t, today(t), m)
		s.play(t, func(t *testing.T, _ int, line string) {
			want, got := then.run(t, line), r.asReleased(now.run(t, line))
			want.stderr, got.stderr = withoutUsage(want.stderr), withoutUsage(got.stderr)
			if diff := cmp.Diff(want, got, cmp.AllowUnexported(outcome{})); diff != "" {
				t.Errorf("%s (-release +today):\n%.4000s", line, diff)
			}
		})
	})
}

// withoutUsage drops the help that follows the error when no command is given.
// That of 7fbb8a7 has no groups, and flags.txt guards the commands in it.
func withoutUsage(stderr string) string {
	message, _, _ := strings.Cut(stderr, "\n\nUsage:\n")
	return message
}
