package flags

import (
	"github.com/spf13/cobra"

	"github.com/ccm/ccm/config"
)

// KindHelp explains --kind and --elementary in a command's help.
const KindHelp = `--kind says what each set must have:
  absorbing  more even checks than odd ones at every node
  leafless   at least two even checks at every node (with --elementary: LETS)
  trapping   nothing more (with --elementary: ETS)
  stopping   no check with just one of its nodes`

// Sets is what kind of set a command is about.
type Sets struct {
	Kind       config.Kind
	Elementary bool
}

// AddSets adds --kind and --elementary.
func AddSets(cmd *cobra.Command) *Sets {
	s := new(Sets)
	cmd.Flags().Var((*kindValue)(&s.Kind), "kind", "sets of kind `K`: absorbing, leafless, trapping or stopping")
	cmd.Flags().BoolVar(&s.Elementary, "elementary", false, "only the sets in which no check has more than two nodes")
	return s
}

type kindValue config.Kind

func (k *kindValue) String() string        { return config.Kind(*k).String() }
func (k *kindValue) Type() string          { return "string" }
func (k *kindValue) Set(name string) error { return (*config.Kind)(k).UnmarshalText([]byte(name)) }

func (k *kindValue) Words() (words []string) {
	for kind := config.Absorbing; kind.Validate() == nil; kind++ {
		words = append(words, kind.String())
	}
	return words
}
