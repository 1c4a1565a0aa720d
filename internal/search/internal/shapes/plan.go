package shapes

// The plan is a tree of stages. Each is a connected shape, and is its parent with one
// more node. A wanted shape is hung on the tree by the chain of parts that adds least to
// the cost, so shapes share their first stages, and where a stage has no placement
// nothing below it is looked for.

import (
	"context"
	"sync/atomic"

	"github.com/ccm/ccm/internal/parallel"
)

// A stage is a shape in its canonical form.
type stage struct {
	form   key
	wanted bool
	seeds  []move // one move to each child

	probes  atomic.Pointer[[]*probe]
	program atomic.Pointer[program]
}

// A move adds a node to the shape of a stage.
type move struct {
	to     *stage
	weight uint8
	joins  []nodes   // the members of the checks that it shares, ascending
	from   numbering // each node of the next stage, as one of this; the new node is the last
	rivals nodes     // the nodes with which a symmetry of the next stage exchanges the new one
}

type planner struct {
	*chooser
	canon  canon
	stages map[key]*stage        // those that can be parents
	first  [maxWeight + 1]*stage // that of a single node of each weight
	checks [MaxNodes + 1][]nodes // scratch for the parent of a shape of each size
}

func newPlanner(m *model, size int) *planner {
	p := &planner{stages: map[key]*stage{}}
	p.chooser = &chooser{model: m, known: map[uint64]struct{}{}, parts: make([]choice, 1<<size)}
	return p
}

// addAll hangs shapes on the tree, smaller ones first, and returns their stages. The chains
// of a batch are chosen side by side, each in view of the batches before. So a batch is
// small while the tree is, and the plan does not depend on the threads.
func (p *planner) addAll(ctx context.Context, members []member, threads int) ([]*stage, error) {
	const perTask, perBatch = 32, 4096
	stages, idle := make([]*stage, 0, len(members)), make(chan *chooser, parallel.Threads(threads))
	for range cap(idle) {
		idle <- &chooser{model: p.model, known: p.known}
	}
	var s shape
	for len(stages) < len(members) && ctx.Err() == nil {
		batch := members[len(stages):min(len(members), len(stages)+min(1+len(stages)/32, perBatch))]
		chains := make([][]int, len(batch))
		if len(batch) > perTask {
			_ = parallel.Each(ctx, threads, (len(batch)+perTask-1)/perTask, func(context.Context) func(int) error { // only ctx can fail
				var s shape
				return func(task int) error {
					c := <-idle
					defer func() { idle <- c }()
					if c.parts == nil {
						c.parts = make([]choice, len(p.parts))
					}
					for i := task * perTask; i < min(len(batch), (task+1)*perTask); i++ {
						s.read(batch[i].form)
						chains[i] = c.chain(&s)
					}
					return nil
				}
			})
		}
		for i, m := range batch {
			s.read(m.form)
			stages = append(stages, p.add(m, &s, chains[i]))
		}
	}
	return stages, ctx.Err()
}

// add hangs a wanted shape on the tree, by the chain if there is one.
func (p *planner) add(m member, s *shape, chain []int) *stage {
	if 1<<s.n < len(p.parts) {
		st, _ := p.stageOf(s, chain)
		st.wanted = true
		return st
	}
	// It is in its form already, and is no part of another.
	st := &stage{form: m.form, wanted: true}
	if p.canon.generators = p.canon.generators[:0]; m.symmetric {
		p.canon.find(s, s.start())
	}
	p.connect(st, s, chain, &unchanged)
	return st
}

// stageOf returns the stage of a connected shape, and the numbers of the shape's nodes
// there. If the stage is new, it is reached by the chain, as far as that goes.
func (p *planner) stageOf(s *shape, chain []int) (*stage, numbering) {
	p.canon.find(s, s.start())
	to := p.canon.to
	if st := p.stages[key(p.canon.key())]; st != nil {
		return st, to
	}
	st := &stage{form: key(p.canon.key())}
	p.stages[st.form] = st
	p.connect(st, s, chain, &to)
	p.known[fingerprint(s, s.all())] = struct{}{}
	return st, to
}

func orbitOf(v int, generators []numbering) nodes {
	orbit := nodes(1) << v
	for before := nodes(0); before != orbit; {
		before = orbit
		for i := range generators {
			orbit |= generators[i].of(orbit)
		}
	}
	return orbit
}

// connect gives a new stage its parent. The canon must have the symmetries of s.
func (p *planner) connect(st *stage, s *shape, chain []int, to *numbering) {
	if s.n == 1 {
		p.first[s.weight[0]] = st
		return
	}
	if len(chain) == 0 {
		chain = p.chain(s)
	}
	v, chain := chain[0], chain[1:]
	rest, joins, inRest := s.without(v, p.checks[s.n][:0])
	for i, u := range chain {
		chain[i] = int(inRest[u])
	}
	inRest[v], p.checks[s.n] = uint8(rest.n), rest.checks
	m := move{to: st, weight: s.weight[v], joins: joins, rivals: inRest.of(orbitOf(v, p.canon.generators) &^ (1 << v))}
	for u := range s.n {
		m.from[to[u]] = inRest[u]
	}
	parent, inParent := p.stageOf(&rest, chain)
	inParent[rest.n] = uint8(rest.n)
	parent.seeds = append(parent.seeds, m.renumbered(&inParent))
}

func (m move) renumbered(to *numbering) move {
	m.joins, m.rivals = renumbered(m.joins, to), to.of(m.rivals)
	for u, old := range m.from {
		m.from[u] = to[old]
	}
	return m
}
