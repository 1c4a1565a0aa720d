package compat

import (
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
			want, got := then.run(t, line), r.withoutGlossary(line, now.run(t, line))
			if diff := cmp.Diff(want, got, cmp.AllowUnexported(outcome{})); diff != "" {
				t.Errorf("%s (-release +today):\n%.4000s", line, diff)
			}
		})
	})
}
