package cli

import (
	"encoding/json"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/ccm/ccm/cmd/ccm/internal/render/latex"
	"github.com/ccm/ccm/internal/prose"
)

const (
	pageWidth = 100 // of wrapped text
	shortList = 24  // the most items of a list that a person is shown unasked
)

// report prints a command's result: value with --json, and otherwise what human prints.
func (s *session) report(value any, human func()) error {
	if !s.json {
		human()
		return nil
	}
	encoder := json.NewEncoder(&s.out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// verdict is report for a command whose exit status answers a question.
func (s *session) verdict(yes bool, value any, human func()) error {
	if err := s.report(value, human); err != nil {
		return err
	}
	return answer(yes)
}

// linef prints one line, however long.
func (s *session) linef(format string, args ...any) {
	if line := fmt.Sprintf(format, args...); s.latex {
		s.out.WriteString(latex.Comment(line))
	} else {
		s.out.WriteString(line + "\n")
	}
}

// wrapf prints text over as many lines as it needs, with a hanging indent.
func (s *session) wrapf(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	margin := len(text) - len(strings.TrimLeft(text, " "))
	s.linef("%s", prose.Wrap(text, pageWidth, strings.Repeat(" ", margin+2)))
}

// notes prints a blank line and then each note, if there are any.
func (s *session) notes(notes ...string) {
	if len(notes) > 0 {
		s.linef("")
	}
	for _, note := range notes {
		s.linef("%s", note)
	}
}

// table prints rows with their columns aligned, behind a margin of spaces.
func (s *session) table(margin int, rows [][]string) {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, cells := range rows {
		fmt.Fprintln(w, strings.Join(cells, "\t"))
	}
	w.Flush() // a strings.Builder cannot fail
	for line := range strings.Lines(text.String()) {
		s.linef("%*s%s", margin, "", strings.TrimRight(line, " \n"))
	}
}

// row makes a row of a table.
func row(cells ...any) []string { return prose.Strings(cells) }

// list keeps an empty list from being null in JSON.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
