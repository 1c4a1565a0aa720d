package cli

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/internal/shard"
)

// A shardFlag is --shard. It is the zero Shard until it is given. Slurm's
// variables count only for --shard slurm, so a command that runs inside an
// array of unrelated jobs does all of its own.
type shardFlag struct{ shard.Shard }

func addShardFlag(cmd *cobra.Command) *shardFlag {
	f := new(shardFlag)
	cmd.Flags().Var(f, "shard", "do only share `i/n` of the job, for 'ccm merge'; i runs from 1 to n or from 0 to n-1; 'slurm' takes it from the job array")
	return f
}

func (f *shardFlag) given() bool  { return f.Count != 0 }
func (f *shardFlag) Type() string { return "i/n" }

func (f *shardFlag) String() string {
	if !f.given() {
		return ""
	}
	return f.Shard.String()
}

func (f *shardFlag) Set(text string) (err error) {
	switch {
	case f.given():
		return errRepeated
	case text == "slurm":
		f.Shard, err = shard.FromSlurm(os.Getenv)
	default:
		f.Shard, err = shard.Parse(text)
	}
	return err
}
