package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/decoder/simulate"
	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/internal/ledger"
	"github.com/ccm/ccm/internal/prose"
	"github.com/ccm/ccm/internal/shard"
	"github.com/ccm/ccm/verify"
)

func init() { register(mergeCommand) }

const simulationFormat = "ccm-simulation"

// A mergeRequest is the flags of merge, and the parts that it has read.
type mergeRequest struct {
	files *chosenFlags
	all   *bool

	paths       []string
	format      string
	simulations []*simulate.Result
	parts       []*partFile
}

func mergeCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join the shards of a simulation, a count or a row search",
		Long: `Join the files that --shard with -o wrote, in any order, and print what the command
prints without --shard. Shards that are repeated, unfinished or of different jobs
are refused. A count or a row search needs every shard; a simulation says which
are missing.

Exit status: that of the command without --shard; 2 no answer.`,
		Example: `  ccm merge part*.json
  ccm merge sim-*.json -o all.json
  ccm merge rows-*.json -o proof.jsonl --matrix h.alist`,
		Args: fileArgument(true),
	}
	q := &mergeRequest{files: addChosenFlags(cmd), all: addAllFlag(cmd)}
	cmd.Flag("output").Usage = "write to `FILE` what -o does without --shard: the whole simulation or count, or the certificate of the chosen rows"
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if err := q.files.check(); err != nil {
			return err
		}
		q.paths = args
		for _, path := range args {
			if err := distinctFiles(path, string(*q.files.certificate), string(q.files.matrix)); err != nil {
				return err
			}
			if err := s.read(path, "reading", q.add); err != nil {
				return err
			}
		}
		switch {
		case q.format == rowsFormat:
			err = s.mergeRows(cmd.Context(), q)
		case q.files.matrix != "":
			err = errors.New("only a row search chooses a code: leave out --matrix")
		case q.format == countFormat:
			err = s.mergeCounts(cmd.Context(), q)
		default:
			err = s.mergeSimulations(cmd.Context(), q)
		}
		if fault := new(ledger.Fault); errors.As(err, &fault) {
			return named(args[fault.At], err)
		}
		return err
	}
	return cmd
}

func (q *mergeRequest) add(r io.Reader) error {
	stored, err := readStored(r)
	switch {
	case err != nil:
		return err
	case stored.Format != simulationFormat && stored.Format != countFormat && stored.Format != rowsFormat:
		return fmt.Errorf("its format is %.40q, which is no part of a simulation, a count or a row search", stored.Format)
	case q.format != "" && stored.Format != q.format:
		return fmt.Errorf("the part belongs to another job: its format is %q, but that of %s is %q", stored.Format, q.paths[0], q.format)
	}
	if q.format = stored.Format; q.format == simulationFormat {
		result, err := stored.simulation()
		q.simulations = append(q.simulations, result)
		return err
	}
	f, err := stored.part()
	q.parts = append(q.parts, f)
	return err
}

// simulation refuses a checkpoint.
func (stored storedFile) simulation() (*simulate.Result, error) {
	r, err := simulate.Read(bytes.NewReader(stored.data))
	if err == nil && !r.Finished {
		return nil, errors.New("the simulation is unfinished: run its command again to resume it")
	}
	return r, err
}

func (s *session) mergeSimulations(ctx context.Context, q *mergeRequest) error {
	whole, err := simulate.Merge(q.simulations...)
	if err != nil {
		return err
	}
	if *q.files.certificate != "" {
		if err := q.files.certificate.write(ctx, func(w io.Writer) error { return simulate.Write(w, whole) }); err != nil {
			return err
		}
	}
	n, present := whole.Shards.Count, map[int]bool{}
	for _, index := range whole.Shards.Parts {
		present[index] = true
	}
	var missing []shard.Shard
	for i := 1; i <= min(n, shard.MaxCount); i++ {
		if !present[i%n] {
			missing = append(missing, shard.Shard{Index: i % n, Count: n})
		}
	}
	if missing == nil {
		return s.reportSimulation(whole, nil)
	}
	return s.reportSimulation(whole, nil, fmt.Sprintf("Missing shards: %s. The rates are those of the others.", prose.Abridge(missing, shortList)))
}

func (s *session) mergeCounts(ctx context.Context, q *mergeRequest) (err error) {
	var parts []*verify.Part
	for _, f := range q.parts {
		parts = append(parts, f.count)
	}
	whole := *q.parts[0]
	if whole.count, err = verify.Merge(parts...); err != nil {
		return err
	}
	results, err := whole.count.Results()
	if err == nil && *q.files.certificate != "" {
		err = q.files.certificate.write(ctx, whole.write)
	}
	if err != nil {
		return err
	}
	return s.reportCounts(results, *whole.View, "", *q.all)
}

func (s *session) mergeRows(ctx context.Context, q *mergeRequest) error {
	var parts []*design.RowsPart
	for _, f := range q.parts {
		parts = append(parts, f.rows)
	}
	c, err := design.MergeRows(parts...)
	if err != nil {
		return err
	}
	request := &rowsRequest{p: &intValue{n: &c.P, given: true}, r: anyInt(&c.R), maxPrime: anyInt(new(int)), all: q.all, files: q.files, classes: c.Classes}
	return s.reportRows(ctx, request, c)
}
