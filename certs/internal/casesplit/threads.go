package casesplit

// All threads walk the top of the same tree, whose shape depends on no count. They number
// its nodes as they go, and each number is a ticket that one thread takes. That thread
// counts the node's own set and, at the lowest level of the top, all that lies below.

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"sync/atomic"
)

const (
	enoughTickets = 2000
	// threadBytes is what all walkers together may take, unless there is only one.
	threadBytes = 400 << 20
)

// A job is what the threads share.
type job struct {
	ctx   context.Context
	depth int          // the size of the largest sets in the top
	next  atomic.Int64 // the first ticket that nobody has

	mu          sync.Mutex
	done, total int
	progress    func(done, total int)
}

// tickets is one thread's view of a job.
type tickets struct {
	job     *job
	met     int64 // nodes of the top
	held    int64 // a ticket, or -1 for a walker that only numbers the top
	steps   int
	stopped bool // the context has ended, and all counts are void
}

// hasStopped looks at the context now and then.
func (t *tickets) hasStopped() bool {
	t.steps++
	if t.steps%256 == 0 && t.job.ctx.Err() != nil {
		t.stopped = true
	}
	return t.stopped
}

// enter says, of a new node with a set of this size, whether this thread is to count its
// set, and whether to go below it.
func (t *tickets) enter(size int) (counts, grows bool) {
	if t.hasStopped() {
		return false, false
	}
	if size > t.job.depth {
		return true, true
	}
	if t.held >= 0 && t.held < t.met { // its node lies behind
		t.job.finishOne()
		t.held = t.job.next.Add(1) - 1
	}
	mine := t.held == t.met
	t.met++
	return mine, mine || size < t.job.depth
}

func (j *job) finishOne() {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.done++
	if j.progress != nil {
		j.progress(j.done, j.total)
	}
}

// cut makes the top deep enough for even shares.
func (j *job) cut(p *plan) {
	for j.depth == 0 || j.total < enoughTickets && j.depth < p.maxSize-3 {
		j.depth++
		t := &tickets{job: j, held: -1}
		newWalker(p, t).firstCases()
		j.total = int(t.met)
	}
}

// work takes tickets until there is none.
func (j *job) work(p *plan) []Tally {
	t := &tickets{job: j, held: j.next.Add(1) - 1}
	w := newWalker(p, t)
	w.firstCases()
	if t.held < t.met {
		j.finishOne()
	}
	return w.tallies
}

// walkerBytes is the most that a walker takes, with room for its lists to grow.
func (p *plan) walkerBytes() int {
	return 8*len(p.H.Columns)*(p.maxSize+2) + 24*len(p.H.Rows) + 300*len(p.Classes)
}

// Count answers the question, with a tally for each class. The orbits of the cases must
// hold every column. progress may be nil.
func Count(ctx context.Context, q *Question, cases []Case, threads int, progress func(done, total int)) ([]Tally, error) {
	p := newPlan(q, cases)
	j := &job{ctx: ctx, progress: progress}
	j.cut(p)

	parts := make([][]Tally, max(1, min(threads, j.total, threadBytes/p.walkerBytes())))
	var running sync.WaitGroup
	for i := range parts {
		running.Add(1)
		go func() {
			defer running.Done()
			parts[i] = j.work(p)
		}()
	}
	running.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if j.done != j.total {
		return nil, errors.New("internal error: the threads of the checker have not covered its tree")
	}
	return addUp(parts)
}

// addUp also turns parts of 1/unit² into sets.
func addUp(parts [][]Tally) ([]Tally, error) {
	whole := new(big.Int).Mul(big.NewInt(unit), big.NewInt(unit))
	sums := parts[0]
	for i := range sums {
		for k, sum := range sums[i].numbers() {
			for _, part := range parts[1:] {
				sum.Add(sum, part[i].numbers()[k])
			}
			if _, rest := sum.QuoRem(sum, whole, new(big.Int)); rest.Sign() != 0 {
				return nil, errors.New("internal error: the checker has counted a fraction of a set")
			}
		}
	}
	return sums, nil
}

func (t *Tally) numbers() [3]*big.Int { return [3]*big.Int{&t.All, &t.Elementary, &t.Fully} }
