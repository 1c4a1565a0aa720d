package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/atomicfile"
	"github.com/ccm/ccm/decoder/simulate"
)

func init() { register(simulateCommand) }

// defaultBudget holds when neither limit is given.
var defaultBudget = simulate.Budget{Frames: 1_000_000, Errors: 100}

func simulateCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "simulate CODE --ebn0 LIST",
		Short: "Measure error rates, and the sets that the errors end in",
		Long: `Send frames over the AWGN channel with BPSK and decode them. Print the frame and
bit error rates with 95% intervals, and the (a,b) class that each failure ends in.
A seed gives the same result with any threads and any kernel.

A point ends at --frames or at --errors, whichever comes first. With neither,
that is 1e6 frames or 100 errors.

-o FILE is saved as the run goes. After an interrupt the same command resumes it,
and a larger budget or further points continue it. 'ccm plot', 'ccm replay' and
'ccm merge' read it.

` + codeHelp + `

Exit status: 0 done, 1 an error contradicts --cert, 2 no answer.`,
		Example: `  ccm simulate -p 47 --array 5 --ebn0 4:0.2:4.8
  ccm simulate -p 47 --array 5 --ebn0 5.2 --frames 3.3e8 -o array.json
  ccm simulate --code h.alist --ebn0 2,2.5 --decoder spa-float --errors 200 --csv h.csv
  ccm simulate -p 67 --rsf 0,1,2,4,17 --ebn0 5.2 --cert proof.jsonl`,
		Args: noArguments,
	}
	var (
		o                simulate.Options
		seed             seedValue
		certPath, kernel textValue
		csv              outputFlag
		flags            = cmd.Flags()
	)
	codeFlags, ebn0 := addCodeFlags(cmd), addEbN0List(cmd)
	flags.Var((*budgetValue)(&o.Budget.Frames), "frames", "end a point after `N` frames, such as 5000 or 3.3e8")
	flags.Var((*budgetValue)(&o.Budget.Errors), "errors", "end a point at its `N`th frame error")
	flags.Var(&seed, "seed", "draw the noise from seed `S`")
	decoderFlags := addDecoderFlags(cmd)
	flags.BoolVar(&o.RandomWords, "random-words", false, "send random codewords in place of the all-zero word")
	flags.Var(&kernel, "kernel", "decode with the instruction set `K`: avx512, avx2 or portable (default: the fastest)")
	flags.Var(&certPath, "cert", "hold the errors against the certificate in `FILE`")
	output := addOutputFlag(cmd, "save the result in `FILE`, and resume it if it exists")
	flags.Var(&csv, "csv", "write the points to `FILE` as CSV")
	shard := addShardFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		ctx := cmd.Context()
		if *ebn0 == nil {
			return errors.New("no Eb/N0 is given: use --ebn0 LIST, such as 4,4.5 or 4:0.2:5")
		}
		if o.Decoder, err = decoderFlags.options(); err != nil {
			return err
		}
		if o.Budget == (simulate.Budget{}) {
			o.Budget = defaultBudget
		}
		if err := distinctFiles(string(*output), string(csv), string(certPath), string(codeFlags.file.path)); err != nil {
			return err
		}
		c, err := s.load(ctx, codeFlags)
		if err != nil {
			return err
		}
		h, err := c.matrix()
		if err != nil {
			return err
		}
		var absent func(a, b int) bool
		if certPath != "" {
			if absent, err = s.certifiedAbsent(ctx, string(certPath), c); err != nil {
				return err
			}
		}
		o.Name, o.Punctured, o.EbN0, o.Seed = simulatedName(c), c.punctured, *ebn0, seed.seed
		o.Shard, o.Shards, o.Kernel, o.Threads = shard.Index, shard.Count, string(kernel), s.threads
		// A checkpoint is also written after an interrupt.
		save := func(r *simulate.Result) error {
			return output.write(context.WithoutCancel(ctx), func(w io.Writer) error { return simulate.Write(w, r) })
		}
		if *output != "" && !isStream(string(*output)) {
			if o.Resume, err = s.earlierSimulation(string(*output)); err != nil {
				return err
			}
			o.Checkpoint = save
		}
		if csv != "" && !isStream(string(csv)) {
			// An unwritable path fails now, and a kill during the run leaves nothing beside it.
			trial, err := atomicfile.Create(string(csv))
			if err != nil {
				return err
			}
			trial.Abort()
		}
		bar := s.progress("simulating")
		defer bar.stop()
		o.Progress = bar.update
		result, err := simulate.Run(ctx, h, o)
		if errors.Is(err, simulate.ErrOtherJob) {
			return fmt.Errorf("cannot resume %q: %w; it is left as it is, so name another file", *output, err)
		}
		if err == nil && *output != "" {
			err = save(result)
		}
		if err == nil && csv != "" {
			err = csv.write(ctx, func(w io.Writer) error { return simulate.WriteCSV(w, result) })
		}
		if err != nil {
			return err
		}
		return s.reportSimulation(result, absent, append(c.notes, weakCheckNotes(h, o.Decoder)...)...)
	}
	return cmd
}

// simulatedName is short, since it labels curves.
func simulatedName(c *givenCode) string {
	switch c.path {
	case "":
		return c.name().labels()
	case "-":
		return "standard input"
	}
	return filepath.Base(c.path)
}

// distinctFiles refuses a file that is named for two purposes. Empty names and standard input do not count.
func distinctFiles(paths ...string) error {
	for i, a := range paths {
		for _, b := range paths[:i] {
			if a == "" || b == "" || a == "-" {
				continue
			}
			infoA, errA := os.Stat(a)
			infoB, errB := os.Stat(b)
			if errA != nil && errB != nil && filepath.Base(a) == filepath.Base(b) {
				infoA, _ = os.Stat(filepath.Dir(a))
				infoB, _ = os.Stat(filepath.Dir(b))
			}
			if os.SameFile(infoA, infoB) {
				return fmt.Errorf("%q is named for two purposes: each needs a file of its own", a)
			}
		}
	}
	return nil
}

// earlierSimulation returns the result to resume, or nil if the file is missing or empty.
func (s *session) earlierSimulation(path string) (r *simulate.Result, err error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && (info.Size() == 0 || info.IsDir()) {
		return nil, nil // the first checkpoint reports a directory
	}
	err = s.read(path, "reading", func(from io.Reader) (err error) {
		r, err = simulate.Read(from)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("cannot resume: %w; it is left as it is, so name another file", err)
	}
	return r, nil
}

// isStream reports whether a path is a pipe or a device, which can be written only once.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}
