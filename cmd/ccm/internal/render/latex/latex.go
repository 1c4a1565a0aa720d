// Package latex writes text so that LaTeX, with no package loaded, reads it as text.
package latex

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// Brackets and stars are braced because after \\ they would be its arguments.
var symbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '"': `\texttt{"}`, '`': `\textasciigrave{}`,
	'–': `--`, '—': `---`, '‘': "`", '’': `'`, '“': "``", '”': `''`, '…': `\ldots{}`, '§': `\S{}`,
}

var mathSymbols = map[rune]string{
	'−': `-`, '·': `\cdot`, '×': `\times`, '±': `\pm`, '≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '≡': `\equiv`,
	'≢': `\not\equiv`, '≈': `\approx`, '→': `\to`, '↦': `\mapsto`, '∈': `\in`, '∞': `\infty`, '′': `'`,
	'⌊': `\lfloor`, '⌋': `\rfloor`, '⌈': `\lceil`, '⌉': `\rceil`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'σ': `\sigma`, 'φ': `\varphi`,
	'¹': `^1`, '²': `^2`, '³': `^3`, '⁰': `^0`, '⁴': `^4`, '⁵': `^5`, '⁶': `^6`, '⁷': `^7`, '⁸': `^8`, '⁹': `^9`,
}

// accented are the letters beyond ASCII that the default font encoding has.
const accented = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ"

// Text escapes text. A character that LaTeX lacks is shown by its code point.
func Text(text string) string {
	var out strings.Builder
	var last rune
	for _, c := range text {
		switch {
		case symbols[c] != "":
			out.WriteString(symbols[c])
		case mathSymbols[c] != "":
			out.WriteString("$" + mathSymbols[c] + "$")
		case c >= '₀' && c <= '₉':
			fmt.Fprintf(&out, "$_%d$", c-'₀')
		case c == '-' && last == '-':
			out.WriteString("{}-") // not a dash
		case unicode.IsSpace(c) || unicode.IsControl(c):
			out.WriteByte(' ')
		case c < unicode.MaxASCII || strings.ContainsRune(accented, c):
			out.WriteRune(c)
		default:
			fmt.Fprintf(&out, "{[}%U{]}", c)
		}
		last = c
	}
	return out.String()
}

var (
	formula  = regexp.MustCompile(`^([0-9p()*/+-]|\^[0-9])+$`)
	exponent = regexp.MustCompile(`\^([0-9]+)`)
)

// Formula sets what prose.Formula writes as mathematics, and anything else as text.
func Formula(text string) string {
	if !formula.MatchString(text) {
		return Text(text)
	}
	return "$" + strings.ReplaceAll(exponent.ReplaceAllString(text, "^{$1}"), "*", "") + "$"
}

// Comment makes a comment of each line of text, and ends with a newline.
func Comment(text string) string {
	var out strings.Builder
	for line := range strings.SplitSeq(text, "\n") {
		// TeX also ends a line at a carriage return.
		line = strings.Map(func(c rune) rune {
			if unicode.IsControl(c) || unicode.IsSpace(c) {
				return ' '
			}
			return c
		}, line)
		out.WriteString(strings.TrimRight("% "+line, " ") + "\n")
	}
	return out.String()
}
