package resultfile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync/atomic"
	"time"

	"github.com/ccm/ccm/cmd/ccm/internal/atomicfile"
	"github.com/ccm/ccm/internal/ledger"
	"github.com/ccm/ccm/internal/shard"
)

// The time between checkpoints of a part doubles from the first to the last, so
// that a short job loses little and a long one spares a shared file system.
const (
	firstPartPause = 250 * time.Millisecond
	lastPartPause  = 16 * time.Second
)

// OpenPart returns the part to resume, or a new one. It refuses a file with
// anything else in it, which may be days of other work.
func OpenPart(path, format string, s shard.Shard) (*Part, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot keep progress in %q: it is not a regular file", path)
	}
	if err := atomicfile.Probe(path); err != nil {
		return nil, err
	}
	if errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		return newPartFile(format, s)
	}
	f, err := resumePart(path, format, s)
	if err != nil {
		return nil, fmt.Errorf("cannot resume from %q: %w; remove it or name another file", path, err)
	}
	return f, nil
}

func resumePart(path, format string, want shard.Shard) (*Part, error) {
	r, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	stored, err := Read(r)
	if err != nil {
		return nil, err
	}
	if stored.Format != format {
		return nil, fmt.Errorf("its format is %.40q, not %q", stored.Format, format)
	}
	f, err := stored.Part()
	if err != nil {
		return nil, err
	}
	s, err := f.shard()
	if err == nil && s.String() != want.String() {
		err = fmt.Errorf("it holds shard %v, not %v", s, want)
	}
	return f, err
}

// Keep runs a job on the part, and saves the part from time to time, on an
// interrupt and at the end. It saves nothing before the job reports progress or
// ends well, so a job that is refused leaves the file as it was.
func (f *Part) Keep(ctx context.Context, path string, job func(ctx context.Context, advanced func()) error) error {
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
		return atomicfile.Write(context.WithoutCancel(ctx), path, f.Write)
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

// Alongside returns a progress function that also calls advanced.
func Alongside(progress func(done, total int), advanced func()) func(done, total int) {
	return func(done, total int) {
		advanced()
		progress(done, total)
	}
}
