package compat

import (
	"maps"
	"path"
	"slices"
	"strings"
	"testing"
)

// exemptions has what differs from a release on purpose.
var exemptions = exemptionList{
	{"7fbb8a7", "ccm report", "*.html", "the page has a glossary, and its tables fit a phone"},
	{"7fbb8a7", "ccm floor", "version", "an estimate of version 2 has its test, and the rates of the information bits"},
	{"7fbb8a7", "ccm floor", "notes", "the advice on --precision was backwards"},
	{"7fbb8a7", "ccm audit #", "claims.*", "the audit has further claims, and judges each in its context; package audit holds it to the released ids"},
	{"7fbb8a7", "ccm audit --markdown", "audit.html", "it shows those verdicts"},
	{"7fbb8a7", "ccm audit --markdown", "verdicts.md", "it shows those verdicts"},
	{"7fbb8a7", "ccm audit lemma-10", "claims.evidence", "the counterexample takes in the paper's own RSF"},
	{"7fbb8a7", "ccm audit lemma-10", "claims.confirmation", "it confirms that counterexample"},
	{"7fbb8a7", "ccm audit lemma-10", "claims.work", "it has the steps of that counterexample"},
	{"7fbb8a7", "ccm audit lemma-10", "claims.certificates.name", "they prove that counterexample"},
	{"7fbb8a7", "ccm audit lemma-10", "claims.readings.meaning", "the first reading says why it decides"},
}

// An exemption frees the value of a JSON key, or the content of a page. The key
// or the page must still be there, and no stored format can be exempt.
type exemption struct {
	release release
	command string // a part of the lines to which it applies
	item    string // a key or the name of a page, as a pattern for path.Match
	reason  string
}

type exemptionList []exemption

func (list exemptionList) cover(r release, line, item string) bool {
	return slices.ContainsFunc(list, func(e exemption) bool {
		matched, _ := path.Match(e.item, item)
		return matched && e.release == r && strings.Contains(line, e.command)
	})
}

// pages has the extensions of the files that are meant for people.
var pages = []string{".html", ".md", ".svg", ".png", ".pdf", ".dot", ".tex"}

// fault says what is wrong with an exemption, or is empty.
func (e exemption) fault(t *testing.T) string {
	if e.reason == "" {
		return "it gives no reason"
	}
	fault := "it applies to nothing"
	for _, s := range e.release.scripts(t) {
		for _, step := range s.steps(t) {
			for _, a := range []answer{step.Plain, step.JSON} {
				for _, item := range slices.AppendSeq(slices.Collect(maps.Keys(a.Keys)), maps.Keys(a.Files)) {
					if !(exemptionList{e}).cover(e.release, step.Line, item) {
						continue
					}
					if _, isFile := a.Files[item]; isFile && !slices.Contains(pages, path.Ext(item)) {
						return "it covers a file that is no page"
					}
					fault = ""
				}
			}
		}
	}
	return fault
}

func TestExemptions(t *testing.T) {
	for _, e := range exemptions {
		if fault := e.fault(t); fault != "" {
			t.Errorf("%q: %s", e, fault)
		}
	}
}

func TestExemptionsHaveLimits(t *testing.T) {
	for e, want := range map[exemption]string{
		{"7fbb8a7", "ccm report", "*.html", "why"}:         "",
		{"7fbb8a7", "ccm certify", "classes.count", "why"}: "",
		{"7fbb8a7", "ccm report", "*.html", ""}:            "it gives no reason",
		{"7fbb8a7", "ccm info", "classes.count", "why"}:    "it applies to nothing",
		{"7fbb8a7", "ccm certify", "*", "why"}:             "it covers a file that is no page",
	} {
		if got := e.fault(t); got != want {
			t.Errorf("%q has the fault %q, want %q", e, got, want)
		}
	}
}
