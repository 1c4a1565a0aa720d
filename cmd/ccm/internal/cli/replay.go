package cli

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/decoder/simulate"
	"github.com/ccm/ccm/internal/prose"
)

func init() { register(replayCommand) }

func replayCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "replay FILE [--failure N]",
		Short: "Show a saved decoding failure, iteration by iteration",
		Long: `Decode a failure that 'ccm simulate -o FILE' saved again, with the plain decoder,
and print its errors after every iteration. FILE may be an unfinished run.

By default it is the first failure in an absorbing set at the highest Eb/N0 that
has one, or else the last failure. Name the code only if its matrix was too large
for the file to hold.

Exit status: 0 done, 2 no answer.`,
		Example: `  ccm replay array.json
  ccm replay array.json --list
  ccm replay array.json --failure 7`,
		Args: fileArgument(false),
	}
	number := 0
	cmd.Flags().Var(bounded(&number, 1, math.MaxInt), "failure", "replay failure `N` of the list")
	listed := cmd.Flags().Bool("list", false, "list the saved failures")
	cmd.MarkFlagsMutuallyExclusive("failure", "list")
	codeFlags := addCodeFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var r *simulate.Result
		err := s.read(args[0], "reading", func(from io.Reader) (err error) {
			r, err = simulate.Read(from)
			return err
		})
		if err != nil {
			return err
		}
		saved := savedFailures(r)
		switch {
		case *listed:
			return s.listFailures(saved)
		case len(saved) == 0:
			return errors.New("the file has no saved failure")
		case number > len(saved):
			return fmt.Errorf("there is no failure %d: the file has %d", number, len(saved))
		case number == 0:
			number = typicalFailure(saved).Number
		}
		var h *code.Matrix
		if codeFlags.given() {
			c, err := s.load(cmd.Context(), codeFlags)
			if err == nil {
				h, err = c.matrix()
			}
			if err != nil {
				return err
			}
		}
		view := replayJSON{savedFailureJSON: saved[number-1], Saved: len(saved)}
		if err := simulate.Replay(cmd.Context(), r, h, view.failure, view.add); err != nil {
			return named(args[0], err)
		}
		return s.report(view, func() { s.printReplay(r, view) })
	}
	return cmd
}

type savedFailureJSON struct {
	Number int     `json:"failure"`
	EbN0   float64 `json:"ebn0"`
	Frame  uint64  `json:"frame"`
	simulate.Class
	failure simulate.Failure
}

func savedFailures(r *simulate.Result) (saved []savedFailureJSON) {
	for _, p := range r.Points {
		for _, f := range p.Failures {
			saved = append(saved, savedFailureJSON{len(saved) + 1, p.EbN0, f.Frame, f.Class, f})
		}
	}
	return saved
}

func typicalFailure(saved []savedFailureJSON) savedFailureJSON {
	best := saved[len(saved)-1]
	for _, f := range saved {
		if f.Kind == simulate.Absorbing && (best.Kind != simulate.Absorbing || f.EbN0 > best.EbN0 || f.EbN0 == best.EbN0 && f.Number < best.Number) {
			best = f
		}
	}
	return best
}

func (s *session) listFailures(saved []savedFailureJSON) error {
	view := struct {
		Failures []savedFailureJSON `json:"failures"`
	}{list(saved)}
	return s.report(view, func() {
		rows := [][]string{row("failure", "Eb/N0", "frame", "ends as")}
		for _, f := range saved {
			rows = append(rows, row(f.Number, f.EbN0, f.Frame, f.Class))
		}
		s.table(0, rows)
	})
}

type replayJSON struct {
	savedFailureJSON
	Saved int        `json:"saved"`
	Steps []stepJSON `json:"steps"`
}

// A stepJSON is the iterations from First to Last, after which the errors are the same.
type stepJSON struct {
	First     int   `json:"first"`
	Last      int   `json:"last"`
	A         int   `json:"a"`
	B         int   `json:"b"`
	Absorbing bool  `json:"absorbing"`
	Fully     bool  `json:"fully"`
	Connected bool  `json:"connected"`
	Undecided int   `json:"undecided"`
	Columns   []int `json:"columns"`
}

func (v *replayJSON) add(now simulate.Step) {
	if i := len(v.Steps) - 1; i >= 0 && v.Steps[i].Undecided == now.Undecided && slices.Equal(v.Steps[i].Columns, now.Errors) {
		v.Steps[i].Last = now.Iteration
		return
	}
	shape := now.Shape
	v.Steps = append(v.Steps, stepJSON{now.Iteration, now.Iteration, shape.A, shape.B, shape.Absorbing, shape.Fully, shape.Connected, now.Undecided, list(now.Errors)})
}

func (s *session) printReplay(r *simulate.Result, v replayJSON) {
	s.linef("Failure %d of %d: frame %d at %v dB ends as %v.", v.Number, v.Saved, v.Frame, v.EbN0, v.Class)
	s.linef("Code: %s\nDecoder: %s\n", printableName(r.Code.Name), r.DecoderName())
	rows := [][]string{row("iteration", "(a,b)", "absorbing", "undecided", "columns in error")}
	for _, step := range v.Steps {
		when, absorbing := fmt.Sprint(step.First), prose.YesNo(step.Absorbing)
		if step.Last > step.First {
			when += fmt.Sprint("-", step.Last)
		}
		if step.Fully {
			absorbing = "fully"
		}
		if step.Absorbing && !step.Connected {
			absorbing += ", disconnected"
		}
		const shown = 12
		columns := prose.Join(step.Columns[:min(shown, step.A)], " ")
		if step.A > shown {
			columns += " ..."
		}
		rows = append(rows, row(when, fmt.Sprintf("(%d,%d)", step.A, step.B), absorbing, step.Undecided, columns))
	}
	s.table(2, rows)
}
