package matfile

import (
	"regexp"
	"strings"
)

var (
	texBegin = regexp.MustCompile(`\\begin\{(?:(?:array|tabular|longtable)\}\s*(?:\[\w\])?\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\w*matrix\*?\}(?:\[\w\])?)`)
	texEnd   = regexp.MustCompile(`\\end\{(?:array|tabular|longtable|\w*matrix\*?)\}`)
	texBreak = regexp.MustCompile(`\\\\(?:\[[^\]]*\])?|\\cr\b|\\tabularnewline\b`)
	// texLayout matches markup that changes how an entry looks and not what it is.
	texLayout = regexp.MustCompile(`\\(?:cline|h?phantom|cellcolor|rowcolor|color)\{[^{}]*\}|` +
		`\\(?:hline|hdashline|(?:top|mid|bottom)rule|(?:math|text)(?:bf|rm|it|tt|sf)|text|mbox|bf|bm|boldsymbol|underline|q?quad)\b|\\[,;:! ()]|[${}~]`)
)

func isLaTeX(l lines) bool {
	if !strings.Contains(l.rest, `\`) {
		return false
	}
	for l.next() {
		if texBegin.MatchString(l.text) || strings.Contains(l.text, "&") && texBreak.MatchString(l.text) {
			return true
		}
	}
	return false
}

// scanLaTeX fills the table from rows that end in \\, where & parts the entries.
func (p *parser) scanLaTeX(l lines) error {
	var begun int32 // the line of \begin, or 0 for bare rows
	for ahead := l; begun == 0 && ahead.next(); {
		if texBegin.MatchString(ahead.text) {
			begun = ahead.number
		}
	}
	ended := false
	filled := false // the current cell has an entry
	endRow := func() {
		if !filled {
			p.blanks++
		}
		p.endRow()
		filled = false
	}
	for l.next() {
		if err := p.ctx.Err(); err != nil {
			return err
		}
		var before, body, after string
		switch {
		case ended || l.number < begun:
			before = l.text
		case l.number == begun:
			at := texBegin.FindStringIndex(l.text)
			before, body = l.text[:at[0]], l.text[at[1]:]
		default:
			body = l.text
		}
		if at := texEnd.FindStringIndex(body); at != nil {
			body, after, ended = body[:at[0]], body[at[1]:], true
		}
		for _, outside := range []string{before, after} {
			if err := p.skipLaTeX(l.number, outside); err != nil {
				return err
			}
		}
		for i, part := range texBreak.Split(body, -1) {
			if i > 0 {
				endRow()
			}
			part = texLayout.ReplaceAllString(part, "")
			if len(p.entries) == 0 && p.isTitle(part) && !strings.Contains(part, `\`) {
				p.addTitle(l.number, part)
				continue
			}
			first := true
			for cell := range strings.SplitSeq(part, "&") {
				if !first {
					if !filled {
						p.blanks++
					}
					filled = false
				}
				leads := first && !filled && !p.begun() && p.blanks == 0
				first = false
				if cell = strings.TrimSpace(cell); cell == "" {
					continue
				}
				if leads && strings.Contains(part, "&") && p.isLabel(cell) {
					p.addLabel(l.number, cell)
					filled = true
					continue
				}
				if filled {
					return errorAt(l.number, `no & or \\ comes before %s`, quote(cell))
				}
				if err := p.add(l.number, cell); err != nil {
					return err
				}
				filled = true
			}
		}
	}
	if begun != 0 && !ended {
		return errorAt(l.number, `the file ends before the \end of the matrix on line %d: it is truncated`, begun)
	}
	endRow()
	return nil
}

// environments returns a part for each matrix or table of a document.
func (p *parser) environments(l lines) (parts []part) {
	start := l
	for within := false; l.next() && len(parts) <= maxParts; {
		within = within || texBegin.MatchString(l.text)
		if within && texEnd.MatchString(l.text) {
			text := lines{rest: start.rest[:len(start.rest)-len(l.rest)], number: start.number}
			parts = append(parts, p.scannedPart("", func(p *parser) error { return p.scan(text) }))
			start, within = l, false
		}
	}
	return parts
}

var (
	// texOperator matches a superscript, a product or a sum just after the matrix.
	texOperator = regexp.MustCompile(`^\s*(?:\\right\s*\S)?\s*(?:[\^'+]|\\(?:otimes|times|cdot)\b)`)
	texCommand  = regexp.MustCompile(`\\(?:begin|end|label)\{[^{}]*\}|\\[A-Za-z]+`)
	texWords    = regexp.MustCompile(`\pL{3}|\d`)
)

// skipLaTeX passes over text outside the matrix, unless it changes the matrix or holds another.
func (p *parser) skipLaTeX(line int32, text string) error {
	if texBegin.MatchString(text) || strings.Count(text, "&") > 1 || texOperator.MatchString(text) {
		return errorAt(line, "%s stands outside the matrix: a file holds one matrix and nothing else", quote(text))
	}
	if texWords.MatchString(texCommand.ReplaceAllString(text, "")) {
		p.addTitle(line, text)
		p.heading = excerpt{} // outside the environment, so not a row
	}
	return nil
}
