package cli

import (
	"bytes"
	"context"
	"io"
	"strings"
	"testing"
)

func TestVersionOverride(t *testing.T) {
	var stdout bytes.Buffer
	status := Run(t.Context(), Process{Args: []string{"--version"}, Stdout: &stdout, Stderr: io.Discard, Version: "v9.8.7"})
	if status != statusYes || stdout.String() != "ccm v9.8.7\n" {
		t.Errorf("status %d, output %q", status, &stdout)
	}
}

// A stalledInput interrupts the run at its first read, and blocks until the test ends.
type stalledInput struct {
	interrupt func()
	end       <-chan struct{}
}

func (s stalledInput) Read([]byte) (int, error) {
	s.interrupt()
	<-s.end
	return 0, io.EOF
}

func TestInterruptWhileInputStalls(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stdout, stderr bytes.Buffer
	status := Run(ctx, Process{Args: []string{"check", "-"}, Stdin: stalledInput{cancel, t.Context().Done()}, Stdout: &stdout, Stderr: &stderr})
	if status != statusNoAnswer || stdout.Len() > 0 || !strings.Contains(stderr.String(), "interrupted") {
		t.Errorf("status %d, stdout %q, stderr %q", status, &stdout, &stderr)
	}
}
