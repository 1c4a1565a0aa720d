package provecmd

import (
	"context"
	"errors"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/guard"
	"github.com/ccm/ccm/cmd/ccm/internal/resultfile"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/verify"
)

func (job countJob) checkPart(everyPrime bool) error {
	switch {
	case job.output == "" && job.shard.Given():
		return flags.ErrNoPartFile
	case job.output != "" && everyPrime:
		return errors.New("-o and --shard need one code: give -p")
	case job.output != "" && job.list != "":
		return errors.New("a list of sets is written in one run: leave out -o and --shard")
	}
	return nil
}

// countInPart counts the job's shard, which is all of it unless --shard is given.
// A shard has no report.
func (job countJob) countInPart(ctx context.Context, s *session.Session, classes []config.Class, asked *resultfile.CountView, options verify.Options) (*verify.Report, error) {
	file, err := job.output.Claim(s, guard.CountPart)
	if err != nil {
		return nil, err
	}
	progress := options.Progress
	f, err := resultfile.Keep(ctx, file, resultfile.CountFormat, job.shard.Shard, asked, func(ctx context.Context, f *resultfile.Part, advanced func()) error {
		options.Progress = resultfile.Alongside(progress, advanced)
		return f.Count.CountCode(ctx, job.code.Code, classes, options)
	})
	if err != nil || job.shard.Given() {
		return nil, err
	}
	return f.Count.Report(job.code.Code)
}

// MergeCounts prints what count does without --shard, and writes the whole part to output.
func MergeCounts(ctx context.Context, s *session.Session, files []*resultfile.Part, output *flags.Output, all bool) error {
	file, err := output.Claim(s, guard.CountPart)
	if err != nil {
		return err
	}
	if err := file.Compare(files[0].MergedOver); err != nil {
		return err
	}
	var parts []*verify.Part
	for _, f := range files {
		parts = append(parts, f.Count)
	}
	whole := *files[0]
	if whole.Count, err = verify.Merge(parts...); err != nil {
		return err
	}
	report, err := whole.Report()
	if err == nil && file != nil {
		err = file.Write(ctx, whole.Write)
	}
	if err != nil {
		return err
	}
	return reportCounts(s, report, whole.View, "", all)
}
