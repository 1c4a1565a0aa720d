// Package atomicfile writes a file so that its path holds either the old
// content or all of the new, whenever the program stops. Commands reach it only
// through package guard.
package atomicfile

import (
	"bufio"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// A File is content on its way to a path. Abort may be called from any
// goroutine; Write and Commit belong to one.
type File struct {
	place  Place
	file   *os.File
	buffer *bufio.Writer
	gzip   *gzip.Writer // nil for a plain file

	syncFolder func(path string) error

	mu    sync.Mutex
	ended bool
}

// Create starts a file, and fails at once if the place cannot be written. A name
// that ends in .gz is compressed, with no time or name in the header, so equal
// content gives equal bytes. An existing file keeps its permissions.
func (p Place) Create() (*File, error) {
	file, err := p.open()
	if err != nil {
		return nil, p.Explain(err)
	}
	f := &File{place: p, file: file, buffer: bufio.NewWriterSize(file, 1<<16), syncFolder: syncFolder}
	if strings.EqualFold(filepath.Ext(p.Name), ".gz") {
		f.gzip = gzip.NewWriter(f.buffer)
	}
	return f, nil
}

func (p Place) open() (*os.File, error) {
	switch {
	case p.inherited:
		return duplicate(p.descriptor, p.Name)
	case p.Path == "":
		mode := os.O_WRONLY
		if info, err := os.Stat(p.Name); err == nil && info.Mode().IsRegular() {
			mode |= os.O_APPEND // it is behind a descriptor of another process
		}
		return os.OpenFile(p.Name, mode, 0)
	}
	old, err := os.Stat(p.Path)
	if err == nil {
		// A rename would replace even a read-only file, so ask for the right to write it.
		trial, err := os.OpenFile(p.Path, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		trial.Close()
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	file, err := os.OpenFile(p.Beside(rand.Text()+tempSuffix), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && old != nil {
		// Some file systems have no permissions to keep.
		_ = file.Chmod(old.Mode().Perm())
	}
	return file, err
}

// Write adds to the content.
func (f *File) Write(p []byte) (n int, err error) {
	if f.gzip != nil {
		n, err = f.gzip.Write(p)
	} else {
		n, err = f.buffer.Write(p)
	}
	return n, f.place.Explain(err)
}

// Commit puts the content in place. If it fails, the path is as it was, unless
// only the sync of its folder did.
func (f *File) Commit() error {
	defer f.Abort()
	if f.gzip != nil {
		if err := f.gzip.Close(); err != nil {
			return f.place.Explain(err)
		}
	}
	if err := f.buffer.Flush(); err != nil {
		return f.place.Explain(err)
	}
	return f.place.Explain(f.replace())
}

func (f *File) replace() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.place.Path == "" {
		return f.file.Close()
	}
	if err := f.file.Sync(); err != nil {
		return err
	}
	// Windows does not rename an open file.
	if err := f.file.Close(); err != nil {
		return err
	}
	if err := os.Rename(f.file.Name(), f.place.Path); err != nil {
		return err
	}
	f.ended = true
	return f.syncFolder(filepath.Dir(f.place.Path))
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
	if f.place.Path != "" {
		os.Remove(f.file.Name())
	}
}
