package cli

import (
	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/designcmd"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/filecmd"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/provecmd"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/simulatecmd"
)

// addCommands lists every command, by what a user does with it.
func addCommands(root *cobra.Command, s *session.Session) {
	design := designcmd.Design()
	add(design, designcmd.Lift(s), designcmd.Repair(s), designcmd.Rows(s), designcmd.Columns(s), designcmd.Unavoidable(s))

	addGroup(root, "Prove",
		provecmd.Certify(s), provecmd.Check(s), provecmd.Count(s), provecmd.Distance(s), provecmd.Configs(s),
		provecmd.Inject(s), provecmd.Report(s), provecmd.Audit(s))
	addGroup(root, "Design",
		design, designcmd.Equiv(s))
	addGroup(root, "Simulate",
		simulatecmd.Simulate(s), simulatecmd.Floor(s), simulatecmd.Replay(s), simulatecmd.Plot(s))
	addGroup(root, "Files",
		filecmd.Info(s), filecmd.Standards(s), filecmd.Export(s), filecmd.Merge(s))
}

// addGroup adds commands under a heading of the help.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
	for _, cmd := range commands {
		cmd.GroupID = title
	}
	add(root, commands...)
}

// add keeps the flags of each command in the order in which it declares them.
func add(parent *cobra.Command, commands ...*cobra.Command) {
	for _, cmd := range commands {
		cmd.Flags().SortFlags = false
		parent.AddCommand(cmd)
	}
}
