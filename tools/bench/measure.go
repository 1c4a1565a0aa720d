package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A bench is one run of the benchmarks.
type bench struct {
	ctx     context.Context
	slow    bool
	runs    int    // a group may change it for its own cases
	sources string // the baselines' folder
	root    string // of the repository
	release string // a ccm of an earlier release, or ""; a group may clear it too
	dir     string // temporary; programs are built and run here
	input   []byte // for the programs that are run

	built     map[string]bool    // baselines, by name
	baselines map[string]*sample // by command line, as groups share some
	rows      []row              // of the current group
}

// A sample measures a whole process. A nil sample is one that was not run.
type sample struct {
	time   time.Duration // by the wall clock
	memory int64         // peak resident bytes, or 0 if unknown
	output []byte

	// With a release, these are the least times of the runs of either program.
	// Other work on the machine only ever adds time, so the least compare best.
	best, release time.Duration
}

// repeatFor is the time after which a command is not run again.
const repeatFor = 20 * time.Second

// program has the suffix that Windows needs and other systems ignore.
func (b *bench) program(name string) string { return filepath.Join(b.dir, name+".exe") }

// An answer is the exit status that a command must have.
type answer int

const (
	yes answer = iota
	no
)

func (b *bench) execute(dir string, want answer, program string, args ...string) (*sample, error) {
	cmd := exec.CommandContext(b.ctx, program, args...)
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, bytes.NewReader(b.input), &stdout, &stderr
	start := time.Now()
	err := cmd.Run()
	elapsed := time.Since(start)
	if cmd.ProcessState.ExitCode() != int(want) || b.ctx.Err() != nil {
		err = cmp.Or(b.ctx.Err(), err, errors.New("exit status 0"))
		return nil, fmt.Errorf("%s %s: %w, want exit status %d\n%s", filepath.Base(program), strings.Join(args, " "), err, want, bytes.TrimSpace(stderr.Bytes()))
	}
	return &sample{time: elapsed, memory: peakMemory(cmd.ProcessState), output: stdout.Bytes()}, nil
}

func (b *bench) buildCommand() error {
	module, err := b.execute("", yes, "go", "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	b.root = string(bytes.TrimSpace(module.output))
	b.sources = cmp.Or(b.sources, filepath.Join(b.root, "..", "shared", "baselines"))
	if b.release != "" {
		// Programs run in another folder, and a wrong path must not read as "not measured".
		if b.release, err = filepath.Abs(b.release); err != nil {
			return err
		}
		if _, err := b.execute("", yes, b.release, "--version"); err != nil {
			return err
		}
	}
	_, err = b.execute(b.root, yes, "go", "build", "-o", b.program("ccm"), "./cmd/ccm")
	return err
}

// measure returns the median time and the largest memory of several runs. The
// arguments are separated by spaces.
func (b *bench) measure(name string, want answer, args string) (*sample, error) {
	fmt.Fprintln(os.Stderr, name, args)
	var samples []*sample
	for start := time.Now(); len(samples) < b.runs && time.Since(start) < repeatFor; {
		s, err := b.once(name, want, strings.Fields(args)...)
		if err != nil {
			return nil, err
		}
		samples = append(samples, s)
	}
	return median(samples), nil
}

// once runs a program in the temporary folder. ccm takes turns with the release,
// which goes first, so that the files that remain are those of ccm. A release that
// lacks a command or a flag is not measured.
func (b *bench) once(name string, want answer, args ...string) (*sample, error) {
	var release *sample
	if name == "ccm" && b.release != "" {
		release, _ = b.execute(b.dir, want, b.release, args...)
	}
	s, err := b.execute(b.dir, want, b.program(name), args...)
	if err == nil && release != nil {
		s.best, s.release = s.time, release.time
	}
	return s, err
}

// median returns the sample of median time, with the largest memory and the least
// best times of them all.
func median(samples []*sample) *sample {
	slices.SortFunc(samples, func(s, t *sample) int { return cmp.Compare(s.time, t.time) })
	middle := samples[len(samples)/2]
	for _, s := range samples {
		middle.memory = max(middle.memory, s.memory)
		middle.best, middle.release = min(middle.best, s.best), min(middle.release, s.release)
	}
	return middle
}

// ccm holds the garbage collector to the same number of threads as the work.
func (b *bench) ccm(want answer, threads int, args string) (*sample, error) {
	if err := os.Setenv("GOMAXPROCS", strconv.Itoa(threads)); err != nil {
		return nil, err
	}
	return b.measure("ccm", want, fmt.Sprintf("%s --threads %d", args, threads))
}

// baseline measures the program name.cpp. It returns no sample if the source is
// absent, or if the case is slow and slow cases are not wanted.
func (b *bench) baseline(name, args string, slow bool) (*sample, error) {
	line := name + " " + args
	if s := b.baselines[line]; s != nil || slow && !b.slow {
		return s, nil
	}
	if b.built == nil {
		b.built, b.baselines = map[string]bool{}, map[string]*sample{}
	}
	if !b.built[name] {
		source := filepath.Join(b.sources, name+".cpp")
		if _, err := os.Stat(source); errors.Is(err, os.ErrNotExist) {
			fmt.Fprintln(os.Stderr, "no baseline:", source, "is absent")
			return nil, nil
		}
		if _, err := b.execute("", yes, cmp.Or(os.Getenv("CXX"), "g++"), "-O3", "-march=native", "-o", b.program(name), source); err != nil {
			return nil, err
		}
		b.built[name] = true
	}
	s, err := b.measure(name, yes, args)
	b.baselines[line] = s
	return s, err
}

// size returns the bytes of a file that a case has written.
func (b *bench) size(name string) (int64, error) {
	info, err := os.Stat(filepath.Join(b.dir, name))
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}
