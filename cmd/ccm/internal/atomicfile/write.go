package atomicfile

import (
	"context"
	"io"
)

// Write runs a job and replaces the file with what it writes, if it succeeds
// before ctx ends. An unwritable path fails before the job starts.
func Write(ctx context.Context, path string, job func(w io.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Abort()
	// The process may exit before an interrupted job returns.
	defer context.AfterFunc(ctx, f.Abort)()
	if err := job(f); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return f.Commit()
}

// Probe returns what would keep the path from being written, so that no job runs
// in vain. It changes no file, but the reader of a pipe sees an empty one.
func Probe(path string) error {
	trial, err := Create(path)
	if err == nil {
		trial.Abort()
	}
	return err
}
