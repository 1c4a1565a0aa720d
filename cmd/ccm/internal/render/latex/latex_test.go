package latex

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestEscapes(t *testing.T) {
	for _, c := range [][2]string{
		{Text(`\input{a_b} 5% & #1 $^^M`), `\textbackslash{}input\{a\_b\} 5\% \& \#1 \$\textasciicircum{}\textasciicircum{}M`},
		{Text("[0,1] --all\n\np²≡1 码"), `{[}0,1{]} -{}-all  p$^2$$\equiv$1 {[}U+7801{]}`},
		{Formula("3*p^12*(p-1)/2"), `$3p^{12}(p-1)/2$`},
		{Formula(`p^^5c$`), `p\textasciicircum{}\textasciicircum{}5c\$`},
		{Comment("a\r\\bye\n\n\\b"), "% a \\bye\n%\n% \\b\n"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestEveryCharacterCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	var body strings.Builder
	for c := range rune(0x2400) {
		if c < 0x180 || symbols[c] != "" || mathSymbols[c] != "" || c >= '₀' && c <= '₉' {
			text := string([]rune{c, c, ' '})
			body.WriteString(Text(text) + "\\\\\n" + Comment(text+`\undefined`))
		}
	}
	dir := t.TempDir()
	document := `\documentclass{article}\begin{document}x` + body.String() + `\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-draftmode", "all.tex")
	cmd.Dir = dir
	if out, err := cmd.Output(); err != nil {
		t.Errorf("%v\n%s", err, out[max(0, len(out)-1000):])
	}
}
