package flags

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/config"
)

// ClassHelp explains CLASSES in a command's help.
const ClassHelp = `CLASSES are arguments such as 4,8 or "(4,8)"; --up-to A,B adds every class with
a <= A and b <= B that can occur, and --up-to A those of every b.`

// Classes collects classes from the arguments and from --up-to.
type Classes struct{ upTo []string }

// AddClasses adds --up-to.
func AddClasses(cmd *cobra.Command) *Classes {
	c := new(Classes)
	cmd.Flags().StringArrayVar(&c.upTo, "up-to", nil, "every class up to `A,B`: a <= A and b <= B; or up to A, for every b")
	return c
}

// Optional returns what was typed, which may be nothing.
func (c *Classes) Optional(args []string) (query config.Query, err error) {
	if query.Named, err = parseEach(args, config.ParseClass); err != nil {
		return query, err
	}
	if query.UpTo, err = parseEach(c.upTo, parseBound); err != nil {
		return query, fmt.Errorf("--up-to: %w", err)
	}
	return query, nil
}

// Query is Optional for a command that needs a class.
func (c *Classes) Query(args []string) (config.Query, error) {
	query, err := c.Optional(args)
	if err == nil && len(query.Named)+len(query.UpTo) == 0 {
		err = errors.New("no class is given: name some, as in 4,8 5,9, or use --up-to A,B")
	}
	return query, err
}

// WithinLimits returns at least one class, all within the limits for column weight r.
func (c *Classes) WithinLimits(args []string, r int) ([]config.Class, error) {
	query, err := c.Query(args)
	if err != nil {
		return nil, err
	}
	classes, err := query.ForWeight(r)
	if err != nil {
		return nil, err
	}
	return classes, config.CheckLimits(r, classes)
}

func parseEach(texts []string, parse func(string) (config.Class, error)) (classes []config.Class, err error) {
	for _, text := range texts {
		class, err := parse(text)
		if err != nil {
			return nil, err
		}
		classes = append(classes, class)
	}
	return classes, nil
}

// parseBound reads a class, or a size alone for a bound with config.EveryB.
func parseBound(text string) (config.Class, error) {
	if size := strings.TrimSpace(text); size != "" && strings.Trim(size, "0123456789") == "" {
		if bound, err := config.ParseClass(fmt.Sprintf("%s,%d", size, config.EveryB)); err == nil {
			return bound, nil
		}
		return config.Class{}, fmt.Errorf("%.40q is not a size: it must be 1 to 999999", text)
	}
	return config.ParseClass(text)
}
