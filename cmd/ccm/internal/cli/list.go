package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/verify"
)

// setsVersion is the version of the list format, which docs/commands.md specifies.
const setsVersion = 1

// listSets writes every set of the classes, or one of each orbit.
func listSets(ctx context.Context, to io.Writer, c *givenCode, classes []config.Class, options verify.Options, everySet bool) (verify.Results, error) {
	h, err := c.matrix()
	if err != nil {
		return nil, err
	}
	kind := "orbits"
	if everySet {
		kind = "all"
	}
	w := bufio.NewWriter(to) // it keeps the first error for every later call
	fmt.Fprintf(w, "# ccm-sets %d %s n=%d m=%d\n", setsVersion, kind, h.N(), h.M())
	fmt.Fprintln(w, "# a b sets elementary fully, then the columns, from 0, of a connected absorbing set")
	lines := 0
	write := func(o verify.Orbit, sets int, columns []int) error {
		line := fmt.Appendf(w.AvailableBuffer(), "%d %d %d %c %c", o.A, o.B, sets, bit(o.Elementary), bit(o.Fully))
		for _, v := range columns {
			line = strconv.AppendInt(append(line, ' '), int64(v), 10)
		}
		lines++
		_, err := w.Write(append(line, '\n'))
		return err
	}
	results, err := verify.List(ctx, h, classes, options, func(o verify.Orbit) error {
		if !everySet {
			return write(o, o.Size, o.Columns)
		}
		for columns := range o.All() {
			if err := write(o, 1, columns); err != nil {
				return err
			}
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(w, "# end %d\n", lines)
	return results, w.Flush()
}

func bit(b bool) byte {
	if b {
		return '1'
	}
	return '0'
}
