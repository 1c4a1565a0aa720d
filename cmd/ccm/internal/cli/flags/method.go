package flags

import (
	"github.com/spf13/cobra"

	"github.com/ccm/ccm/verify"
)

// Method is --method.
type Method struct {
	verify.Method
	text Text
}

// AddMethod adds --method, to a command that does what the verb says.
func AddMethod(cmd *cobra.Command, verb string) *Method {
	m := new(Method)
	cmd.Flags().Var(m, "method", verb+" by method `M`: auto (the default), ccm or search; or by one engine of the search: shapes, branch or plain")
	return m
}

func (m *Method) String() string { return m.text.String() }

func (m *Method) Type() string { return m.text.Type() }

// Words is for completion.
func (m *Method) Words() []string {
	return []string{"auto", "ccm", "search", "shapes", "branch", "plain"}
}

func (m *Method) Set(name string) (err error) {
	if err = m.text.Set(name); err == nil {
		m.Method, err = verify.ParseMethod(name)
	}
	return err
}
