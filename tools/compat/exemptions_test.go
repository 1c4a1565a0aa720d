package compat

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// exemptions has what differs from a release on purpose. Entries look like these:
//
//	{"7fbb8a7", "ccm report", "*.html", "the page draws the cores too"},
//	{"7fbb8a7", "ccm audit lemma-10", "claims.evidence", "it left out p = 13"},
var exemptions = exemptionList{}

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

// withoutGlossary takes from today's reports the one block that those of 7fbb8a7
// lack. The rest of the page is then compared, as an exemption would not do.
func (r release) withoutGlossary(line string, o outcome) outcome {
	if r != "7fbb8a7" || !strings.Contains(line, "ccm report ") {
		return o
	}
	for name, text := range o.changed {
		before, block, _ := strings.Cut(text, `<section id="glossary">`)
		_, after, _ := strings.Cut(block, "</section>")
		if after, ok := strings.CutPrefix(after, "\n"); ok && path.Ext(name) == ".html" {
			o.changed[name] = before + after
		}
	}
	return o
}

var (
	shapeKey = regexp.MustCompile(`,"shape":\{[^{}]*\}`)
	sumKey   = regexp.MustCompile(`"sha256":"\w{64}"\}\n$`)
)

// withoutShape turns a part of version 2 into the one of version 1 that lacks its
// shape, so that all else in it is still compared.
func (r release) withoutShape(o outcome) outcome {
	const head = `{"format":"ccm-count-part","version":`
	for name, text := range o.changed {
		if rest, ok := strings.CutPrefix(text, head+"2"); ok && r == "7fbb8a7" {
			open := sumKey.ReplaceAllString(head+"1"+shapeKey.ReplaceAllString(rest, ""), `"sha256":"`)
			o.changed[name] = fmt.Sprintf("%s%x\"}\n", open, sha256.Sum256([]byte(open+`"}`)))
		}
	}
	return o
}

func TestOnlyTheGlossaryIsTakenOut(t *testing.T) {
	const (
		glossary = "<section id=\"glossary\">\nwords\n</section>\n"
		other    = "<section>\n</section>\n"
	)
	unended := strings.TrimSpace(glossary) + other
	for _, test := range []struct{ line, page, want string }{
		{"ccm report x", other + glossary + "\n" + other, other + "\n" + other},
		{"ccm report x", other, other},
		{"ccm report x", glossary + glossary, glossary},
		{"ccm report x", unended, unended},
		{"ccm audit --html x", glossary, glossary},
	} {
		o := release("7fbb8a7").withoutGlossary(test.line, outcome{changed: folder{"a.html": test.page}})
		if got := o.changed["a.html"]; got != test.want {
			t.Errorf("%s: %q becomes %q, want %q", test.line, test.page, got, test.want)
		}
	}
}
