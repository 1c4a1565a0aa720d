package judge

import (
	"strings"
	"testing"
)

func TestAnUnsoundCheckGivesNoVerdict(t *testing.T) {
	for want, run := range map[string]func(*Worksheet){
		"gives a verdict":     func(*Worksheet) {},
		"is confirmed":        func(w *Worksheet) { w.Fails(Instance, "a counterexample", "a correction") },
		"the matrix confirms": func(w *Worksheet) { w.Fails(Instance, "a counterexample", "a correction"); w.Confirm(false, "a set") },
		"the evidence":        func(w *Worksheet) { w.Upheld(false, Instance, "the evidence") },
	} {
		finding, err := Check{ID: "x", Run: run}.Judge(t.Context(), new(Proofs))
		if err == nil || !strings.Contains(err.Error(), want) || finding.Verdict != 0 {
			t.Errorf("got the verdict %d and %v, want an error with %q", finding.Verdict, err, want)
		}
	}
}
