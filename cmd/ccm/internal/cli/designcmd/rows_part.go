package designcmd

import (
	"context"
	"errors"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/cmd/ccm/internal/guard"
	"github.com/ccm/ccm/cmd/ccm/internal/resultfile"
	"github.com/ccm/ccm/design"
)

// designRowsInPart keeps the progress of a row search in a file.
func designRowsInPart(ctx context.Context, s *session.Session, q *rowsRequest, path flags.Output) error {
	file, err := path.Claim(s, guard.RowsPart)
	if err != nil {
		return err
	}
	bar := s.Progress("classifying RSFs")
	f, err := resultfile.Keep(ctx, file, resultfile.RowsFormat, q.shard.Shard, nil, func(ctx context.Context, f *resultfile.Part, advanced func()) error {
		return f.Rows.Search(ctx, *q.p.N, *q.r.N, q.classes, *q.top.N, design.Options{Threads: s.Threads, Progress: resultfile.Alongside(bar.Update, advanced)})
	})
	bar.Stop()
	if err != nil {
		return err
	}
	if q.shard.Given() {
		return view.ReportShard(s, q.shard.Shard, string(path))
	}
	c, err := design.MergeRows(f.Rows)
	if err != nil {
		return err
	}
	if err = reportRows(ctx, s, q, c); err == nil || errors.Is(err, session.ErrNo) {
		file.Discard()
	}
	return err
}

// MergeRows does what design rows does without --shard.
func MergeRows(ctx context.Context, s *session.Session, shards []*resultfile.Part, files *Files, all bool) error {
	if err := files.Claim(s); err != nil {
		return err
	}
	var parts []*design.RowsPart
	for _, f := range shards {
		parts = append(parts, f.Rows)
	}
	c, err := design.MergeRows(parts...)
	if err != nil {
		return err
	}
	request := &rowsRequest{p: &flags.Int{N: &c.P, Given: true}, r: flags.AnyInt(&c.R), maxPrime: flags.AnyInt(new(int)), all: &all, files: files, classes: c.Classes}
	return reportRows(ctx, s, request, c)
}
