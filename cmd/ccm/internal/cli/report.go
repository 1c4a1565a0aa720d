package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/crosscheck"
	"github.com/ccm/ccm/cmd/ccm/internal/render/page"
	"github.com/ccm/ccm/internal/prose"
)

func init() { register(reportCommand) }

// defaultDrawn keeps a page to a megabyte or two.
const defaultDrawn = 200

type reportJSON struct {
	Valid          bool     `json:"valid"`
	Reason         string   `json:"reason"`
	Page           string   `json:"page,omitempty"`
	Configurations int      `json:"configurations"`
	Drawn          int      `json:"drawn"`
	Problems       []string `json:"problems"` // of the cross-check
}

func reportCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report FILE -o PAGE",
		Short: "Verify a certificate and write a web page about it",
		Long: `Verify a certificate, then write one HTML page that needs no network and no script:
the claim and verdict, the primes at a glance, each configuration drawn with its
CCM and determinants, witnesses, and what the decoders of 'ccm inject' did.
FILE may be - for standard input.

Exit status: 0 the page is written, whether the code is free or not; 1 the file is
invalid and there is no page, or the decoders contradict it; 2 no answer.`,
		Example: `  ccm report proof.jsonl -o report.html
  ccm report found.jsonl.gz -o report.html --limit 0 --no-decoder`,
		Args: fileArgument(false),
	}
	output, limit := addOutputFlag(cmd, "write the page to `FILE`"), defaultDrawn
	cmd.Flags().Var(bounded(&limit, 0, math.MaxInt), "limit", "draw at most `N` configurations, 0 for all")
	noDecoder := cmd.Flags().Bool("no-decoder", false, "do not run the decoders")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case *output == "":
			return errors.New("no page is named: use -o, as in -o report.html")
		case (&givenCode{path: args[0]}).spare(output) != nil:
			return fmt.Errorf("%q holds the certificate: write to another file", output)
		}
		result := reportJSON{Problems: []string{}}
		err := output.write(cmd.Context(), func(w io.Writer) error {
			return s.writePage(cmd.Context(), w, args[0], limit, !*noDecoder, &result)
		})
		if reason, rejected := rejection(err); rejected {
			result.Reason = reason
			return s.verdict(false, result, func() { s.linef("INVALID: %s\nNo page is written.", reason) })
		} else if err != nil {
			return err
		}
		result.Valid, result.Page = true, string(*output)
		return s.verdict(len(result.Problems) == 0, result, func() { s.printReport(result) })
	}
	return cmd
}

func (s *session) writePage(ctx context.Context, w io.Writer, path string, limit int, decode bool, result *reportJSON) error {
	var certificate *page.Certificate
	var plan *crosscheck.Plan
	err := s.read(path, "checking", func(r io.Reader) (err error) {
		if decode {
			certificate, plan, err = s.readWithPlan(ctx, r, limit)
		} else {
			certificate, err = page.Read(ctx, r, limit)
		}
		return err
	})
	if err != nil {
		return err
	}
	// A page is made to be passed on, so it does not tell where the file was.
	options := page.Options{Name: filepath.Base(path), Threads: s.threads}
	if path == "-" {
		options.Name = "standard input"
	}
	if decode {
		bar := s.progress("injecting")
		options.Decoding, err = plan.Run(ctx, bar.update)
		if bar.stop(); err != nil {
			return fmt.Errorf("%w; --no-decoder writes the page without the decoders", err)
		}
		result.Problems = list(options.Decoding.Problems)
	}
	result.Drawn, result.Configurations = certificate.Configurations()
	bar := s.progress("drawing")
	defer bar.stop()
	options.Progress = bar.update
	return certificate.Write(ctx, w, options)
}

// readWithPlan gives the same bytes to the page and to the cross-check, since a pipe can be read only once.
func (s *session) readWithPlan(ctx context.Context, r io.Reader, limit int) (*page.Certificate, *crosscheck.Plan, error) {
	var options crosscheck.Options
	options.Inject.Threads = s.threads
	var plan *crosscheck.Plan
	from, to := io.Pipe()
	done := make(chan error, 1)
	go func() {
		var err error
		plan, err = crosscheck.Read(ctx, from, options)
		io.Copy(io.Discard, from) // the page's reader must not block; it reports any error itself
		done <- err
	}()
	certificate, err := page.Read(ctx, io.TeeReader(r, to), limit)
	to.CloseWithError(err)
	if planErr := <-done; err == nil {
		err = planErr
	}
	return certificate, plan, err
}

func (s *session) printReport(result reportJSON) {
	if len(result.Problems) > 0 {
		s.linef("INCONSISTENT: %s", prose.Join(result.Problems, "\n  "))
	} else {
		s.linef("VALID: the certificate is sound and complete.")
	}
	s.linef("The page is in %s. It draws %d of %s.", result.Page, result.Drawn, prose.Plural(result.Configurations, "configuration"))
}
