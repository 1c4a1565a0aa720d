package provecmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/cmd/ccm/internal/crosscheck"
	"github.com/ccm/ccm/cmd/ccm/internal/guard"
	"github.com/ccm/ccm/cmd/ccm/internal/render/page"
	"github.com/ccm/ccm/internal/prose"
)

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

// Report is ccm report.
func Report(s *session.Session) *cobra.Command {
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
		Args: flags.FileArgument(false),
	}
	output, limit := flags.AddOutput(cmd, "write the page to `FILE`"), defaultDrawn
	cmd.Flags().Var(flags.Bounded(&limit, 0, math.MaxInt), "limit", "draw at most `N` configurations, 0 for all")
	noDecoder := cmd.Flags().Bool("no-decoder", false, "do not run the decoders")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *output == "" {
			return errors.New("no page is named: use -o, as in -o report.html")
		}
		result := reportJSON{Problems: []string{}}
		err := output.Write(cmd.Context(), s, guard.Page, func(w io.Writer) error {
			return writePage(cmd.Context(), s, w, args[0], limit, !*noDecoder, &result)
		})
		if reason, rejected := rejection(err); rejected {
			result.Reason = reason
			return s.Verdict(false, result, func() { s.Linef("INVALID: %s\nNo page is written.", reason) })
		} else if err != nil {
			return err
		}
		result.Valid, result.Page = true, string(*output)
		return s.Verdict(len(result.Problems) == 0, result, func() { printReport(s, result) })
	}
	return cmd
}

func writePage(ctx context.Context, s *session.Session, w io.Writer, path string, limit int, decode bool, result *reportJSON) error {
	var certificate *page.Certificate
	var plan *crosscheck.Plan
	err := s.Read(path, "checking", func(r io.Reader) (err error) {
		if decode {
			certificate, plan, err = readWithPlan(ctx, s, r, limit)
		} else {
			certificate, err = page.Read(ctx, r, limit)
		}
		return err
	})
	if err != nil {
		return err
	}
	// A page is made to be passed on, so it does not tell where the file was.
	options := page.Options{Name: filepath.Base(path), Threads: s.Threads}
	if path == "-" {
		options.Name = "standard input"
	}
	if decode {
		bar := s.Progress("injecting")
		options.Decoding, err = plan.Run(ctx, bar.Update)
		if bar.Stop(); err != nil {
			return fmt.Errorf("%w; --no-decoder writes the page without the decoders", err)
		}
		result.Problems = view.List(options.Decoding.Problems)
	}
	result.Drawn, result.Configurations = certificate.Configurations()
	bar := s.Progress("drawing")
	defer bar.Stop()
	options.Progress = bar.Update
	return certificate.Write(ctx, w, options)
}

// readWithPlan gives the same bytes to the page and to the cross-check, since a pipe can be read only once.
func readWithPlan(ctx context.Context, s *session.Session, r io.Reader, limit int) (*page.Certificate, *crosscheck.Plan, error) {
	var options crosscheck.Options
	options.Inject.Threads = s.Threads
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

func printReport(s *session.Session, result reportJSON) {
	if len(result.Problems) > 0 {
		s.Linef("INCONSISTENT: %s", prose.Join(result.Problems, "\n  "))
	} else {
		s.Linef("VALID: the certificate is sound and complete.")
	}
	s.Linef("The page is in %s. It draws %d of %s.", result.Page, result.Drawn, prose.Plural(result.Configurations, "configuration"))
}
