package main

import (
	"bytes"
	"cmp"
	"fmt"
	"runtime"
	"sync"
)

// threadsGroup counts on two threads, with one thread as the baseline. Two
// processes that share nothing show how much the machine's second core can give.
func threadsGroup(b *bench) error {
	// The three take turns, as a shared machine's speed drifts by more than the margin sought.
	rounds := b.runs
	b.runs = 1
	for _, c := range []census{{47, "0,1,2,3", 10, 4}, {67, "0,1,2,4,17", 9, 11}} {
		r := row{name: c.String() + ", two threads against one", minRatio: 1.7}
		control := row{name: "control: two one-thread processes at once, time per count"}
		if runtime.NumCPU() >= 2 {
			one, two, apart := make([]*sample, rounds), make([]*sample, rounds), make([]*sample, rounds)
			for i := range rounds {
				var errs [3]error
				one[i], errs[0] = b.count(c, 1)
				two[i], errs[1] = b.count(c, 2)
				apart[i], errs[2] = b.countTwiceAtOnce(c)
				if err := cmp.Or(errs[:]...); err != nil {
					return err
				}
				if !bytes.Equal(one[i].output, two[i].output) {
					return fmt.Errorf("%v: the output depends on the threads", c)
				}
			}
			r.baseline, r.own, control.own = median(one), median(two), median(apart)
			control.baseline = r.baseline
		}
		b.add(r)
		b.add(control)
	}
	return nil
}

// countTwiceAtOnce returns half the mean time of two counts that run side by side.
func (b *bench) countTwiceAtOnce(c census) (*sample, error) {
	var samples [2]*sample
	var errs [2]error
	var both sync.WaitGroup
	for i := range samples {
		both.Add(1)
		go func() {
			defer both.Done()
			samples[i], errs[i] = b.count(c, 1)
		}()
	}
	both.Wait()
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	return &sample{time: (samples[0].time + samples[1].time) / 4}, nil
}
