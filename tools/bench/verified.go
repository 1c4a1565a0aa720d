package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// verifiedGroup has the checker in Lean check the certificates of the group matrices. Its
// baseline is ccm check on one thread, start-up and all.
func verifiedGroup(b *bench) error {
	program, err := exec.LookPath(filepath.Join(b.root, "proof", ".lake", "build", "bin", "ccm-verified"))
	if err != nil {
		fmt.Fprintln(os.Stderr, "ccm-verified is not built: run `lake build` in the folder proof")
		b.add(row{name: "ccm-verified"})
		return nil
	}
	if err := os.Symlink(program, b.program("ccm-verified")); err != nil && !os.IsExist(err) {
		return err
	}
	if err := b.writeBicycle(); err != nil {
		return err
	}
	release := b.release
	b.release = ""
	defer func() { b.release = release }()
	var cases []matrixCase
	for _, c := range solverCases {
		cases = append(cases, matrixCase{name: c.name, command: c.command()})
	}
	for _, c := range append(cases, matrixCases...) {
		if there, err := b.prepare(c); err != nil {
			return err
		} else if !there {
			continue
		}
		r := row{name: c.name, minRatio: 0.1, maxMemory: 2000 * megabyte}
		if r.own, r.baseline, err = b.checkTwice(c); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		b.add(r)
	}
	return nil
}

func (b *bench) checkTwice(c matrixCase) (inLean, inGo *sample, err error) {
	const file = "matrix.jsonl.gz"
	if _, err = b.once("ccm", c.answer, strings.Fields(c.command+" -o "+file)...); err != nil {
		return nil, nil, err
	}
	if inGo, err = b.ccm(yes, 1, "check "+file); err != nil {
		return nil, nil, err
	}
	inLean, err = b.measure("ccm-verified", yes, file)
	return inLean, inGo, err
}
