//go:build !unix

package atomicfile

import (
	"errors"
	"os"
)

func duplicate(int, string) (*os.File, error) {
	return nil, errors.New("this system has no names for descriptors")
}

// syncFolder does nothing, since Windows syncs only files.
func syncFolder(string) error { return nil }
