package cli

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/verify"
)

func init() { register(certifyCommand) }

func certifyCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "certify CODE CLASSES [-o FILE]",
		Short: "Prove a code free of absorbing sets, at one prime or at every prime",
		Long: `Decide whether a code has connected absorbing sets of the classes, count them
exactly, and with -o write a certificate for 'ccm check'.

A file must hold a separable code, and the certificate is bound to that matrix.

With --rsf and no -p, decide for every prime at once: the generic answer, exactly
the primes that differ, and a sentence to paste into a paper.

` + codeHelp + "\n" + classHelp + `

Exit status: 0 free (without -p: at all but finitely many primes), 1 present, 2 no answer.`,
		Example: `  ccm certify -p 67 --rsf 0,1,2,4,17 4,8 5,9 6,8 -o proof.jsonl
  ccm certify -p 47 --array 5 --up-to 6,8 -o found.jsonl.gz
  ccm certify --code h.alist --up-to 8,2 -o proof.jsonl
  ccm certify --rsf 0,1,2,4,7 4,8 5,9 6,8 -o all.jsonl`,
	}
	codeFlags, classFlags := addCodeFlags(cmd), addClassFlags(cmd)
	output := addOutputFlag(cmd, "write the certificate to `FILE`, compressed if it ends in .gz")
	all := addAllFlag(cmd)
	addLatexFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var notes []string
		if *output != "" {
			notes = append(notes, fmt.Sprintf("The certificate is in %s.", output))
		}
		if codeFlags.everyPrime() {
			classes, err := classFlags.classes(args, len(codeFlags.rsf))
			if err != nil {
				return err
			}
			primes, err := s.solveEveryPrime(cmd.Context(), codeFlags.rsf, classes, output)
			if err != nil {
				return err
			}
			return s.verdict(primes.Free, primes, func() {
				s.linef("%s", primes.headline())
				s.printPrimes(primes, *all, notes...)
			})
		}
		c, err := s.load(cmd.Context(), codeFlags)
		if err != nil {
			return err
		}
		if c.scb == nil {
			return fmt.Errorf("%w; so it has no CCM to certify, but 'ccm count' searches any code exhaustively", c.whyNot)
		}
		request, err := classFlags.request(args)
		if err != nil {
			return err
		}
		classes, err := request.withinLimits(len(c.scb.RSF()))
		if err != nil {
			return fmt.Errorf("%w; 'ccm count' may reach further, by a search with no certificate", err)
		}
		counts, err := s.solve(cmd.Context(), c, classes, output)
		if err != nil {
			return err
		}
		return s.verdict(counts.Free, counts, func() {
			s.linef("%s", counts.headline())
			s.printCountTable(counts)
			s.printWitnesses(c, counts)
			s.printCountNotes(append(counts.Notes, notes...))
		})
	}
	return cmd
}

// solve counts the sets of one code, with a certificate if output is given.
func (s *session) solve(ctx context.Context, c *givenCode, classes []config.Class, output *outputFlag) (countsJSON, error) {
	if err := c.spare(output); err != nil {
		return countsJSON{}, err
	}
	options, stop := s.verifyOptions("counting")
	defer stop()
	var results verify.Results
	err := output.write(ctx, func(w io.Writer) (err error) {
		switch {
		case w == nil && c.file == nil:
			results, err = verify.Count(ctx, c.scb, classes, options)
		case w == nil:
			results, err = verify.CountMatrix(ctx, c.file.Matrix, classes, options)
		case c.file == nil:
			results, err = verify.Certify(ctx, c.scb, classes, w, options)
		default:
			results, err = verify.CertifyMatrix(ctx, c.file.Matrix, classes, w, options)
		}
		return err
	})
	if err != nil {
		return countsJSON{}, err
	}
	counts := countsOf(c.name(), results)
	counts.Notes = list(slices.Concat(c.notes, counts.remarks()))
	return counts, nil
}

// solveEveryPrime is solve for all primes at once.
func (s *session) solveEveryPrime(ctx context.Context, rsf []int, classes []config.Class, output *outputFlag) (primesJSON, error) {
	options, stop := s.verifyOptions("every prime")
	defer stop()
	var result *verify.AllPrimes
	err := output.write(ctx, func(w io.Writer) (err error) {
		result, err = verify.CertifyAllPrimes(ctx, rsf, classes, w, options)
		return err
	})
	if err != nil {
		return primesJSON{}, err
	}
	return primesOf(&result.Claim, result.Examples), nil
}
