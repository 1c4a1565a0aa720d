// Package atomicfile writes a file so that its path holds either the old
// content or all of the new, whenever the program stops.
package atomicfile

import (
	"bufio"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// A File is content on its way to a path. Abort may be called from any
// goroutine; Write and Commit belong to one.
type File struct {
	name   string // as the caller gave it
	target string // what Commit replaces; "" for a device or pipe, written in place
	file   *os.File
	buffer *bufio.Writer
	gzip   *gzip.Writer // nil for a plain file

	mu    sync.Mutex
	ended bool
}

// Create starts a file, and fails at once if the path cannot be written. A name
// that ends in .gz is compressed, with no time or name in the header, so equal
// content gives equal bytes. A symbolic link is followed, and an existing file
// keeps its permissions.
func Create(name string) (*File, error) {
	f := &File{name: name}
	if err := f.open(); err != nil {
		return nil, f.explain(err)
	}
	f.buffer = bufio.NewWriterSize(f.file, 1<<16)
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		f.gzip = gzip.NewWriter(f.buffer)
	}
	return f, nil
}

func (f *File) open() error {
	if f.name == "" {
		return errors.New("the name is empty")
	}
	old, err := os.Stat(f.name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		f.target = f.name
	case err != nil:
		return err
	case old.IsDir():
		return errors.New("it is a directory")
	default:
		// A rename would replace even a read-only file, so ask for the right to write it.
		if f.file, err = os.OpenFile(f.name, os.O_WRONLY, 0); err != nil || !old.Mode().IsRegular() {
			return err
		}
		f.file.Close()
		if f.target, err = filepath.EvalSymlinks(f.name); err != nil {
			return err
		}
	}
	// Only a rename within one directory is sure to stay on one file system.
	dir, _ := filepath.Split(f.target)
	f.file, err = os.OpenFile(dir+".ccm-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && old != nil {
		// Some file systems have no permissions to keep.
		_ = f.file.Chmod(old.Mode().Perm())
	}
	return err
}

// Write adds to the content.
func (f *File) Write(p []byte) (n int, err error) {
	if f.gzip != nil {
		n, err = f.gzip.Write(p)
	} else {
		n, err = f.buffer.Write(p)
	}
	return n, f.explain(err)
}

// Commit puts the content in place. If it fails, the path is as it was.
func (f *File) Commit() error {
	defer f.Abort()
	if f.gzip != nil {
		if err := f.gzip.Close(); err != nil {
			return f.explain(err)
		}
	}
	if err := f.buffer.Flush(); err != nil {
		return f.explain(err)
	}
	return f.explain(f.replace())
}

func (f *File) replace() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.target == "" {
		return f.file.Close()
	}
	if err := f.file.Sync(); err != nil {
		return err
	}
	// Windows does not rename an open file.
	if err := f.file.Close(); err != nil {
		return err
	}
	err := os.Rename(f.file.Name(), f.target)
	f.ended = err == nil
	return err
}

// Abort discards the content. After Commit it does nothing.
func (f *File) Abort() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.ended {
		return
	}
	f.ended = true
	f.file.Close()
	if f.target != "" {
		os.Remove(f.file.Name())
	}
}

// explain names the caller's path in place of the temporary one.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %q: %w", f.name, err)
}
