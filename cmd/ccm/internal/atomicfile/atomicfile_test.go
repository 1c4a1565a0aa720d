package atomicfile

import (
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func start(t *testing.T, path, content string) *File {
	t.Helper()
	place, err := Locate(path)
	must(t, err)
	f, err := place.Create()
	must(t, err)
	_, err = io.WriteString(f, content)
	must(t, err)
	return f
}

func expect(t *testing.T, path, want string, files int) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(got) != want || len(entries) != files {
		t.Fatalf("content %q among %v, want %q among %d files", got, entries, want, files)
	}
}

func TestOnlyCommitReplaces(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	must(t, start(t, path, "old").Commit())
	f := start(t, path, "new")
	expect(t, path, "old", 2)
	f.Abort()
	if f.Commit() == nil {
		t.Error("Commit succeeds after Abort")
	}
	expect(t, path, "old", 1)
	f = start(t, path, "new")
	must(t, f.Commit())
	f.Abort()
	expect(t, path, "new", 1)
}

func TestGzipHasNoTimeOrName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.gz")
	must(t, start(t, path, "content").Commit())
	f, err := os.Open(path)
	must(t, err)
	defer f.Close()
	r, err := gzip.NewReader(f)
	must(t, err)
	got, err := io.ReadAll(r)
	must(t, err)
	if string(got) != "content" || !r.ModTime.IsZero() || r.Name != "" {
		t.Errorf("content %q, header %+v", got, r.Header)
	}
}

func TestLinkAndPermissionsSurvive(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and Unix permissions")
	}
	dir := t.TempDir()
	path, link := filepath.Join(dir, "a"), filepath.Join(dir, "link")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	must(t, os.Symlink(path, link))
	must(t, start(t, link, "new").Commit())
	expect(t, path, "new", 2)
	info, err := os.Stat(path)
	must(t, err)
	if info.Mode().Perm() != 0o600 {
		t.Errorf("mode %v", info.Mode())
	}
}

func TestDanglingLinkIsFollowed(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links")
	}
	here, there := t.TempDir(), t.TempDir()
	link, target := filepath.Join(here, "link"), filepath.Join(there, "a")
	must(t, os.Symlink("second", link))
	must(t, os.Symlink(target, filepath.Join(here, "second")))
	must(t, start(t, link, "new").Commit())
	expect(t, target, "new", 1)
	if got, err := os.Readlink(link); got != "second" {
		t.Errorf("the link leads to %q, %v", got, err)
	}
}

func TestFolderIsSyncedAfterTheRename(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	f, fault := start(t, path, "new"), errors.New("no sync")
	f.syncFolder = func(folder string) error {
		expect(t, filepath.Join(folder, "a"), "new", 1)
		return fault
	}
	if err := f.Commit(); !errors.Is(err, fault) {
		t.Errorf("got %v, want the error of the sync", err)
	}
}
