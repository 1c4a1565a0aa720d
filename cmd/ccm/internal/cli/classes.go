package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/config"
)

const classHelp = `CLASSES are arguments such as 4,8 or "(4,8)"; --up-to A,B adds every class with
a <= A and b <= B that can occur.`

// classFlags collects classes from the arguments and from --up-to.
type classFlags struct{ upTo []string }

func addClassFlags(cmd *cobra.Command) *classFlags {
	c := new(classFlags)
	cmd.Flags().StringArrayVar(&c.upTo, "up-to", nil, "every class up to `A,B`: a <= A and b <= B")
	return c
}

// A classRequest is what was typed. It needs a column weight to become classes.
type classRequest struct{ named, bounds []config.Class }

func (c *classFlags) parse(args []string) (request classRequest, err error) {
	if request.named, err = parseClasses(args); err != nil {
		return request, err
	}
	if request.bounds, err = parseClasses(c.upTo); err != nil {
		return request, fmt.Errorf("--up-to: %w", err)
	}
	return request, nil
}

// classes returns at least one class, all within the limits for column weight r.
func (c *classFlags) classes(args []string, r int) ([]config.Class, error) {
	request, err := c.request(args)
	if err != nil {
		return nil, err
	}
	return request.withinLimits(r)
}

// request is parse for a command that needs a class.
func (c *classFlags) request(args []string) (classRequest, error) {
	request, err := c.parse(args)
	if err == nil && request.empty() {
		err = errors.New("no class is given: name some, as in 4,8 5,9, or use --up-to A,B")
	}
	return request, err
}

// withinLimits is expand, for the CCM method.
func (q classRequest) withinLimits(r int) ([]config.Class, error) {
	classes, err := q.expand(r)
	if err != nil {
		return nil, err
	}
	return classes, config.CheckLimits(r, classes)
}

func parseClasses(texts []string) (classes []config.Class, err error) {
	for _, text := range texts {
		class, err := config.ParseClass(text)
		if err != nil {
			return nil, err
		}
		classes = append(classes, class)
	}
	return classes, nil
}

func (q classRequest) empty() bool { return len(q.named)+len(q.bounds) == 0 }

// maxClasses bounds what one --up-to may stand for.
const maxClasses = 1 << 16

// every is expand for a code of any degrees, which rules no class out.
func (q classRequest) every() ([]config.Class, error) {
	classes := slices.Clone(q.named)
	for _, bound := range q.bounds {
		if bound.A*(bound.B+1) > maxClasses {
			return nil, fmt.Errorf("--up-to %d,%d is beyond the limits: it stands for over %d classes", bound.A, bound.B, maxClasses)
		}
		for a := 1; a <= bound.A; a++ {
			for b := 0; b <= bound.B; b++ {
				classes = append(classes, config.Class{A: a, B: b})
			}
		}
	}
	slices.SortFunc(classes, config.Class.Compare)
	return slices.Compact(classes), nil
}

// expand returns the classes in order and without repeats.
func (q classRequest) expand(r int) ([]config.Class, error) {
	classes := slices.Clone(q.named)
	for _, bound := range q.bounds {
		below, err := bound.UpTo(r)
		if err != nil {
			return nil, err
		}
		if len(below) == 0 {
			// The bound itself then carries the reason into the output.
			below = []config.Class{bound}
		}
		classes = append(classes, below...)
	}
	slices.SortFunc(classes, config.Class.Compare)
	return slices.Compact(classes), nil
}
