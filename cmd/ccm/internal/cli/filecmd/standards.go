package filecmd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/code/standard"
)

// Standards is ccm standards.
func Standards(s *session.Session) *cobra.Command {
	return &cobra.Command{
		Use:   "standards [PREFIX]",
		Short: "List the codes that --standard takes: Wi-Fi, WiMAX and 5G",
		Long: `List the codes of IEEE 802.11n, IEEE 802.16e and 5G NR, or those whose names start
with PREFIX. A 5G code does not send its first 2Z columns.`,
		Example: `  ccm standards wifi
  ccm standards nr-bg2 --json
  ccm info --standard wimax-960-3/4a`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: []string{"wifi", "wimax", "nr"},
		RunE: func(_ *cobra.Command, args []string) error {
			prefix := strings.ToLower(strings.Join(args, ""))
			codes := slices.DeleteFunc(standard.List(), func(c standard.Info) bool { return !strings.HasPrefix(c.Name, prefix) })
			if len(codes) == 0 {
				_, err := standard.Lookup(prefix)
				return err
			}
			return s.Report(standardsJSON{codes}, func() { printStandards(s, codes) })
		},
	}
}

type standardsJSON struct {
	Standards []standard.Info `json:"standards"`
}

func printStandards(s *session.Session, codes []standard.Info) {
	rows := [][]string{view.Row("name", "n", "k", "Z", "sent", "rate as sent", "standard")}
	var notes []string
	for _, c := range codes {
		rows = append(rows, view.Row(c.Name, c.N, c.K, c.Z, c.Sent, fmt.Sprintf("%.4f", float64(c.K)/float64(c.Sent)), c.Source))
		if c.Ambiguity != "" && !slices.Contains(notes, c.Ambiguity) {
			notes = append(notes, c.Ambiguity)
		}
	}
	s.Table(0, rows)
	s.Notes(notes...)
}
