package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync/atomic"
	"time"

	"github.com/ccm/ccm/cmd/ccm/internal/atomicfile"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/internal/ledger"
	"github.com/ccm/ccm/internal/shard"
	"github.com/ccm/ccm/verify"
)

// The time between checkpoints of a part doubles from the first to the last, so
// that a short job loses little and a long one spares a shared file system.
const (
	firstPartPause = 250 * time.Millisecond
	lastPartPause  = 16 * time.Second
)

var errNoPartFile = errors.New("--shard needs a file for its part: give -o FILE")

// openPart returns the part to resume, or a new one. It refuses a file with
// anything else in it, which may be days of other work.
func openPart(path, format string, s shard.Shard) (*partFile, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot keep progress in %q: it is not a regular file", path)
	}
	trial, trialErr := atomicfile.Create(path)
	if trialErr != nil {
		return nil, trialErr
	}
	trial.Abort()
	if errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		return newPartFile(format, s)
	}
	f, err := resumePart(path, format, s)
	if err != nil {
		return nil, fmt.Errorf("cannot resume from %q: %w; remove it or name another file", path, err)
	}
	return f, nil
}

func resumePart(path, format string, want shard.Shard) (*partFile, error) {
	r, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	stored, err := readStored(r)
	if err != nil {
		return nil, err
	}
	if stored.Format != format {
		return nil, fmt.Errorf("its format is %.40q, not %q", stored.Format, format)
	}
	f, err := stored.part()
	if err != nil {
		return nil, err
	}
	s, err := f.shard()
	if err == nil && s.String() != want.String() {
		err = fmt.Errorf("it holds shard %v, not %v", s, want)
	}
	return f, err
}

// keep runs a job on the part, and saves the part from time to time, on an
// interrupt and at the end. It saves nothing before the job reports progress or
// ends well, so a job that is refused leaves the file as it was.
func (f *partFile) keep(ctx context.Context, path string, job func(ctx context.Context, advanced func()) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var news atomic.Bool
	done := make(chan error, 1)
	go func() { done <- job(ctx, func() { news.Store(true) }) }()
	save := func() error {
		if !news.Swap(false) {
			return nil
		}
		// An interrupt must not abort the checkpoint that it calls for.
		return (*outputFlag)(&path).write(context.WithoutCancel(ctx), f.write)
	}
	for pause := firstPartPause; ; pause = min(2*pause, lastPartPause) {
		select {
		case <-time.After(pause):
			if err := save(); err != nil {
				return err
			}
		case <-ctx.Done():
			return errors.Join(ctx.Err(), save())
		case err := <-done:
			if err == nil {
				news.Store(true)
			} else if errors.Is(err, ledger.ErrOtherJob) {
				err = fmt.Errorf("cannot resume from %q: %w; remove it or name another file", path, err)
			}
			return errors.Join(err, save())
		}
	}
}

// alongside returns a progress function that also calls advanced.
func alongside(progress func(done, total int), advanced func()) func(done, total int) {
	return func(done, total int) {
		advanced()
		progress(done, total)
	}
}

// reportPart says that a shard is done, and nothing of what it found.
func (s *session) reportPart(share shardFlag, file outputFlag) error {
	out := struct {
		Shard   shard.Shard `json:"shard"`
		Part    outputFlag  `json:"part"`
		Partial bool        `json:"partial"`
	}{share.Shard, file, true}
	return s.report(out, func() {
		s.linef("PART: shard %v is in %s. There is no answer until 'ccm merge' joins every shard.", share.Shard, file)
	})
}

func (job countJob) checkPart(everyPrime bool) error {
	switch {
	case job.output == "" && job.shard.given():
		return errNoPartFile
	case job.output != "" && everyPrime:
		return errors.New("-o and --shard need one code: give -p")
	case job.output != "" && job.list != "":
		return errors.New("a list of sets is written in one run: leave out -o and --shard")
	}
	return nil
}

// countPart counts the job's shard, which is all of it unless --shard is given.
func (job countJob) countPart(ctx context.Context, classes []config.Class, view countView, options verify.Options) (*verify.Part, error) {
	path := string(job.output)
	f, err := openPart(path, countFormat, job.shard.Shard)
	if err != nil {
		return nil, err
	}
	f.View = &view
	return f.count, f.keep(ctx, path, func(ctx context.Context, advanced func()) error {
		options.Progress = alongside(options.Progress, advanced)
		if job.code.file != nil {
			return f.count.CountMatrix(ctx, job.code.file.Matrix, classes, options)
		}
		return f.count.Count(ctx, job.code.scb, classes, options)
	})
}

// partPath is where a row search keeps its progress, or "" if it keeps none.
// Without --shard, -o names the certificate, and the progress lies beside it.
func (q *rowsRequest) partPath() string {
	path := string(*q.files.certificate)
	if q.shard.given() {
		return path
	}
	if info, err := os.Lstat(path); path == "" || !q.p.given || err == nil && !info.Mode().IsRegular() {
		return ""
	}
	return path + ".part"
}

func (s *session) designRowsInPart(ctx context.Context, q *rowsRequest, path string) error {
	f, err := openPart(path, rowsFormat, q.shard.Shard)
	if err != nil {
		return err
	}
	bar := s.progress("classifying RSFs")
	err = f.keep(ctx, path, func(ctx context.Context, advanced func()) error {
		return f.rows.Search(ctx, *q.p.n, *q.r.n, q.classes, *q.top.n, design.Options{Threads: s.threads, Progress: alongside(bar.update, advanced)})
	})
	bar.stop()
	if err != nil {
		return err
	}
	if q.shard.given() {
		return s.reportPart(*q.shard, *q.files.certificate)
	}
	c, err := design.MergeRows(f.rows)
	if err != nil {
		return err
	}
	if err = s.reportRows(ctx, q, c); err == nil || errors.Is(err, errNo) {
		// The answer stands even if its checkpoint stays behind.
		_ = os.Remove(path)
	}
	return err
}
