// Package cli is the ccm command.
//
// A command is one file, whose init function calls register. Its action prints
// into the session and returns nil for "yes", errNo for "no", and any other
// error for no answer. What it prints reaches standard output only if it
// answers, so a run that fails or is interrupted never reads as a result.
package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"
)

// The exit statuses.
const (
	statusYes      = 0
	statusNo       = 1
	statusNoAnswer = 2
)

// errNo is what an action returns when it is done and the answer is no.
var errNo = errors.New("the answer is no")

var errInterrupted = errors.New("interrupted: there is no answer")

// answer is the result of an action that has decided its question.
func answer(yes bool) error {
	if yes {
		return nil
	}
	return errNo
}

// grace is how long an interrupted action has to stop. One that is blocked on a
// read never would.
const grace = time.Second

// A Process is the surroundings of one run.
type Process struct {
	Args           []string // without the program's name
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Version        string // "" for that of the build information
}

// A session is what the commands of one run share.
type session struct {
	stdin   io.Reader
	stderr  io.Writer
	out     bytes.Buffer
	json    bool
	latex   bool
	threads int // 0 for every core

	stdinTaken bool
}

var commands []func(*session) *cobra.Command

// register adds a command to ccm.
func register(build func(*session) *cobra.Command) { commands = append(commands, build) }

// Run runs the command and returns its exit status.
func Run(ctx context.Context, p Process) int {
	s := &session{stdin: p.Stdin, stderr: p.Stderr}
	root := s.root(p.Version)
	if len(p.Args) > 0 && (p.Args[0] == cobra.ShellCompRequestCmd || p.Args[0] == cobra.ShellCompNoDescRequestCmd) {
		addCompletions(root)
	}
	root.SetArgs(append([]string{}, p.Args...)) // cobra takes nil to mean os.Args
	done := make(chan error, 1)
	go func() { done <- root.ExecuteContext(ctx) }()

	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(grace):
		}
	}
	// An interrupt may have cut the input short, so it voids even a finished answer.
	if ctx.Err() != nil {
		err = errInterrupted
	}
	status := statusYes
	if errors.Is(err, errNo) {
		status, err = statusNo, nil
	}
	if err == nil {
		err = deliver(ctx, p.Stdout, s.out.Bytes())
	}
	if err != nil {
		fmt.Fprintln(p.Stderr, "ccm:", err)
		return statusNoAnswer
	}
	return status
}

// deliver writes the result, and gives up on a stalled reader when interrupted.
func deliver(ctx context.Context, w io.Writer, result []byte) error {
	done := make(chan error, 1)
	go func() {
		_, err := w.Write(result)
		done <- err
	}()
	select {
	case <-ctx.Done():
		return errInterrupted
	case err := <-done:
		if err != nil {
			return fmt.Errorf("cannot write the result: %w", err)
		}
		return nil
	}
}
