//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// duplicate returns a file that shares its position and its mode with a descriptor
// that the process was started with. To open the name again would share neither.
func duplicate(descriptor int, name string) (*os.File, error) {
	// What Go opens for itself is closed on exec, so it cannot have been inherited.
	if own, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFD, 0); err != nil || own&unix.FD_CLOEXEC != 0 {
		return nil, fmt.Errorf("descriptor %d is not open", descriptor)
	}
	if mode, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFL, 0); err != nil || mode&unix.O_ACCMODE == unix.O_RDONLY {
		return nil, fmt.Errorf("descriptor %d is not open for writing", descriptor)
	}
	twin, err := unix.FcntlInt(uintptr(descriptor), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(twin), name), nil
}

// syncFolder makes a rename outlast a loss of power, as far as the folder allows:
// it may be unreadable, or on a file system that does not sync folders.
func syncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer folder.Close()
	if err := folder.Sync(); errors.Is(err, unix.EIO) || errors.Is(err, unix.ENOSPC) || errors.Is(err, unix.EDQUOT) {
		return err
	}
	return nil
}
