package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

var peer = flag.String("peer", "", "a `program` that searches the alist file in its first argument up to the a and b in the next two")

// A searchCase counts in a file of the folder matrices, beside the baselines.
type searchCase struct {
	name, file, args string
	ratio            float64 // over the release, or 0 if that cannot do it
	shards           int     // of which the release does one, if it is to do no more
}

const (
	storage  = "storage_4x36_256.qc"
	peg      = "PEGReg252x504.alist"
	ethernet = "10GBPS-ETHERNET_ALT_1723_2048.alist"
)

var searchCases = []searchCase{
	{"Storage 4x36, up to (8,4)", storage, "--up-to 8,4", 30, 0},
	{"Storage 4x36, up to (10,4)", storage, "--up-to 10,4", 100, 100},
	{"PEG 504, up to (10,4)", peg, "--up-to 10,4", 30, 0},
	{"10GBASE-T, up to (8,8)", ethernet, "--up-to 8,8", 100, 0},
	{"802.11n (1944,1620), up to (9,4)", "N1944_R56.qc", "--up-to 9,4", 10, 0},
	{"Tanner, codewords up to weight 22", "tanner.qc", "--up-to 22,0", 20, 0},
	{"802.11n (648,324), up to (14,3)", "", "--up-to 14,3", 1, 0},
	{"Margulis, elementary, up to (14,6)", "Margulis2640.1320.3.alist", "--elementary --up-to 14,6", 0, 0},
	{"Tanner, stopping sets up to 20", "tanner.qc", "--kind stopping --up-to 20", 0, 0},
}

// searchGroup searches Tanner graphs on one thread. The baselines take minutes in all, and
// run only with -slow.
func searchGroup(b *bench) error {
	if err := b.searchBesidePeer(); err != nil {
		return err
	}
	if _, err := b.ccm(yes, 1, "export --standard wifi-648-1/2 -o wifi.qc"); err != nil {
		return err
	}
	// Here the release is the baseline, and is run once.
	release := b.release
	b.release = ""
	for _, c := range searchCases {
		r, err := b.search(c, release)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		b.add(r)
	}
	return b.searchBesideShapes()
}

// matrix copies a file to where the programs run. It returns false if that is absent.
func (b *bench) matrix(name string) (bool, error) {
	data, err := os.ReadFile(filepath.Join(b.sources, "..", "matrices", name))
	if errors.Is(err, os.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	return true, os.WriteFile(filepath.Join(b.dir, name), data, 0o666)
}

func (b *bench) search(c searchCase, release string) (r row, err error) {
	r = row{name: c.name, minRatio: c.ratio, maxMemory: 1000 * megabyte}
	if c.ratio == 0 {
		r.maxTime = 10 * time.Second
	}
	if c.file == "" {
		c.file = "wifi.qc"
	} else if there, err := b.matrix(c.file); !there {
		return r, err
	}
	args := "count --json --code " + c.file + " " + c.args
	if r.own, err = b.ccm(yes, 1, args); err != nil || release == "" || !b.slow || c.ratio == 0 {
		return r, err
	}
	if c.shards > 0 {
		args += fmt.Sprintf(" --shard 1/%d -o release-part.json", c.shards)
	}
	if r.baseline, err = b.execute(b.dir, yes, release, strings.Fields(args+" --threads 1")...); err != nil {
		return r, err
	}
	if c.shards > 0 {
		r.baseline.time *= time.Duration(c.shards)
		return r, nil
	}
	words, err := countWords(r.baseline.output)
	if err != nil {
		return r, err
	}
	return r, sameCounts(r.own.output, []byte(strings.Join(words, " ")))
}

func (b *bench) searchBesidePeer() (err error) {
	if _, err := b.ccm(yes, 1, "export -p 31 --tanner 5,2 -o tanner.alist"); err != nil {
		return err
	}
	small := row{name: "Tanner, up to (8,4)", minRatio: 100}
	large := row{name: "Tanner, up to (12,4)", maxTime: 5 * time.Second, maxMemory: 200 * megabyte}
	if small.own, err = b.ccm(yes, 1, "count --code tanner.alist --method search --up-to 8,4"); err != nil {
		return err
	}
	if large.own, err = b.ccm(yes, 1, "count --code tanner.alist --method search --up-to 12,4"); err != nil {
		return err
	}
	if *peer != "" {
		if small.baseline, err = b.execute(b.dir, yes, *peer, "tanner.alist", "8", "4"); err != nil {
			return err
		}
	}
	b.add(small)
	b.add(large)
	return nil
}

// searchBesideShapes has shapes.cpp as its baseline, which takes its graphs from nauty's geng.
func (b *bench) searchBesideShapes() error {
	r := row{name: "PEG 504, elementary (12,4)", minRatio: 5, maxMemory: 1000 * megabyte}
	defer func() { b.add(r) }()
	there, err := b.matrix(peg)
	if !there {
		return err
	}
	if r.own, err = b.ccm(yes, 1, "count --json --elementary 12,4 --code "+peg); err != nil {
		return err
	}
	geng, err := exec.LookPath("nauty-geng")
	if err != nil {
		if geng, err = exec.LookPath("geng"); err != nil {
			fmt.Fprintln(os.Stderr, "no baseline: nauty's geng is not installed")
			return nil
		}
	}
	graphs, err := b.execute(b.dir, yes, geng, "-cqt", "-d2", "-D3", "12", "16:16")
	if err == nil {
		_, err = b.once("ccm", yes, "export", "--code", peg, "-o", "peg.qc")
	}
	if err != nil {
		return err
	}
	b.input = graphs.output
	defer func() { b.input = nil }()
	if r.baseline, err = b.baseline("shapes", "peg.qc", true); r.baseline == nil {
		return err
	}
	var result struct{ Classes []struct{ Count string } }
	if err := json.Unmarshal(r.own.output, &result); err != nil || !bytes.HasPrefix(r.baseline.output, []byte(result.Classes[0].Count+" sets")) {
		return fmt.Errorf("the count differs from the baseline's %s", r.baseline.output)
	}
	return nil
}
