package designcmd

import (
	"context"
	"errors"
	"os"

	"github.com/ccm/ccm/cmd/ccm/internal/cli/flags"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/session"
	"github.com/ccm/ccm/cmd/ccm/internal/cli/view"
	"github.com/ccm/ccm/cmd/ccm/internal/resultfile"
	"github.com/ccm/ccm/design"
)

// partPath is where a row search keeps its progress, or "" if it keeps none.
// Without --shard, -o names the certificate, and the progress lies beside it.
func (q *rowsRequest) partPath() string {
	path := string(*q.files.Certificate)
	if q.shard.Given() {
		return path
	}
	if info, err := os.Lstat(path); path == "" || !q.p.Given || err == nil && !info.Mode().IsRegular() {
		return ""
	}
	return path + ".part"
}

func designRowsInPart(ctx context.Context, s *session.Session, q *rowsRequest, path string) error {
	f, err := resultfile.OpenPart(path, resultfile.RowsFormat, q.shard.Shard)
	if err != nil {
		return err
	}
	bar := s.Progress("classifying RSFs")
	err = f.Keep(ctx, path, func(ctx context.Context, advanced func()) error {
		return f.Rows.Search(ctx, *q.p.N, *q.r.N, q.classes, *q.top.N, design.Options{Threads: s.Threads, Progress: resultfile.Alongside(bar.Update, advanced)})
	})
	bar.Stop()
	if err != nil {
		return err
	}
	if q.shard.Given() {
		return view.ReportShard(s, q.shard.Shard, path)
	}
	c, err := design.MergeRows(f.Rows)
	if err != nil {
		return err
	}
	if err = reportRows(ctx, s, q, c); err == nil || errors.Is(err, session.ErrNo) {
		// The answer stands even if its checkpoint stays behind.
		_ = os.Remove(path)
	}
	return err
}

// MergeRows does what design rows does without --shard.
func MergeRows(ctx context.Context, s *session.Session, shards []*resultfile.Part, files *Files, all bool) error {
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
