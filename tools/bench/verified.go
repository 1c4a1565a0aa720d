package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// verifiedGroup has the checker in Lean check the certificates of the group matrices. Its
// baseline is ccm check, start-up and all. Both run on every core, and with -slow on one too.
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
	b.release = ""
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
		if err := b.checkWithBoth(c); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
	}
	return nil
}

func (b *bench) checkWithBoth(c matrixCase) (err error) {
	const file = "matrix.jsonl.gz"
	if _, err = b.once("ccm", c.answer, strings.Fields(c.command+" -o "+file)...); err != nil {
		return err
	}
	rows, threads := []row{{name: c.name}}, []int{runtime.NumCPU(), 1}
	if b.slow {
		rows = append(rows, row{name: "on one thread"})
	}
	for i, r := range rows {
		if r.baseline, err = b.ccm(yes, threads[i], "check "+file); err != nil {
			return err
		}
		if r.own, err = b.measure("ccm-verified", yes, fmt.Sprintf("%s --threads %d", file, threads[i])); err != nil {
			return err
		}
		r.minRatio, r.maxMemory = 0.1, 2000*megabyte
		b.add(r)
	}
	return nil
}
