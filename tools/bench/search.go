package main

import (
	"flag"
	"path/filepath"
	"time"
)

var peer = flag.String("peer", "", "a `program` that searches the alist file in its first argument up to the a and b in the next two")

// searchGroup searches Tanner graphs on one thread: the Tanner code beside a
// peer, and with -slow the largest classes that take about a minute on three
// standard codes, whose files lie beside the baselines.
func searchGroup(b *bench) error {
	if _, err := b.ccm(yes, 1, "export -p 31 --tanner 5,2 -o tanner.alist"); err != nil {
		return err
	}
	small := row{name: "Tanner (155,64), up to (8,4)", minRatio: 100}
	large := row{name: "Tanner (155,64), up to (12,4)", maxTime: 5 * time.Second, maxMemory: 200 * megabyte}
	var err error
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
	for _, c := range []struct{ name, file, upTo string }{
		{"802.11n (1944,1620)", "N1944_R56.qc", "9,4"},
		{"Margulis (2640,1320)", "Margulis2640.1320.3.alist", "10,4"},
		{"10GBASE-T (2048,1723)", "10GBPS-ETHERNET_1723_2048.alist", "8,8"},
	} {
		r := row{name: c.name + ", up to (" + c.upTo + ")"}
		if b.slow {
			path, err := filepath.Abs(filepath.Join(b.sources, "..", "matrices", c.file))
			if err != nil {
				return err
			}
			if r.own, err = b.once("ccm", yes, "count", "--threads", "1", "--code", path, "--up-to", c.upTo); err != nil {
				return err
			}
		}
		b.add(r)
	}
	return nil
}
