// Package session is the streams of one run of the command: it reads input files,
// shows progress, and prints results as text, JSON or LaTeX.
package session

import (
	"bytes"
	"errors"
	"io"

	"github.com/ccm/ccm/cmd/ccm/internal/guard"
)

// ErrNo is what a command returns when it is done and the answer is no.
var ErrNo = errors.New("the answer is no")

// A Session is what the commands of one run share.
type Session struct {
	Stdin   io.Reader
	Stderr  io.Writer
	Out     bytes.Buffer // reaches standard output only if the command answers
	JSON    bool
	LaTeX   bool
	Threads int         // 0 for every core
	Files   guard.Guard // every file is written through it

	stdinTaken bool
}
