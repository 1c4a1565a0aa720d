package floor

import (
	"context"
	"math"
	"slices"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/decoder/internal/frames"
)

const (
	testPrecision = 0.2
	// A mixture explains a failure if it draws that noise so often that the weight
	// is at most this many times the rate, and at least twice as often as the channel.
	mostWeight = 3000
)

// An estimator makes the points of one report, and tests them.
type estimator struct {
	*link
	classes []Covered
	strata  []stratum // if it goes set by set
	aims    *aims     // if not

	ladder ladder
	tests  [objectives]*Test // on the top rungs, once they are made
}

// bySets reports whether the estimate goes set by set, which needs no pilot to find the sets, and
// suits classes with very many. It counts only the frames that rest in the set that they aim at.
func (o Options) bySets() bool {
	return len(o.Classes) > 0 && o.Kind == config.Absorbing && !o.Elementary && o.Channel == decoder.AWGN
}

// estimate returns a point, and the mixture that it came from unless it goes set by set.
func (e *estimator) estimate(ctx context.Context, ch *channel, budget uint64, precision float64) (Point, *mixture, error) {
	if e.bySets() {
		p, err := ch.point(ctx, e.strata, e.classes, budget, precision)
		return p, nil, err
	}
	return newSampler(ch, e.classes, e.aims).point(ctx, budget, precision)
}

// prepare climbs the ladder, for points up to an Eb/N0. The aims learn from its failures,
// but from those of a test only after that test.
func (e *estimator) prepare(ctx context.Context, highest float64) (err error) {
	if e.bySets() {
		e.ladder, err = e.climb(ctx, highest)
		return err
	}
	// What the aims learn must not depend on the points.
	if e.ladder, err = e.climb(ctx, math.Inf(1)); err != nil {
		return err
	}
	tops := e.ladder.top[:]
	for _, r := range e.ladder.rungs {
		if !slices.Contains(tops, r) {
			if err := e.study(ctx, r); err != nil {
				return err
			}
		}
	}
	for _, o := range []objective{informationBits, allBits} {
		if tops[o] == nil || e.tests[o] != nil {
			continue
		}
		m, err := e.testTop(ctx, o)
		if err != nil {
			return err
		}
		e.aims = m.aims
		if err := e.study(ctx, tops[o]); err != nil {
			return err
		}
	}
	return nil
}

// study learns the failures of a rung that may be in the floor.
func (e *estimator) study(ctx context.Context, r *rung) error {
	failures := slices.DeleteFunc(slices.Clone(r.kept), func(f failure) bool {
		return !e.counts(e.endingOf(f, e.classes)) || len(f.errors) > largestCore && r.rate(allBits) > 1e-3
	})
	s := newSampler(r.channel, e.classes, e.aims)
	s.aims.fade(0.75)
	err := s.learn(ctx, nil, failures, func(i int) (credit [objectives]float64) {
		for o := range objectives {
			if failures[i].of(o) {
				credit[o] = 1 / float64(max(min(r.counts[o], keptFailures), enoughFailures))
			}
		}
		return credit
	})
	e.aims = s.aims.retune(s.tilts)
	return err
}

// testTop makes an estimate on an objective's top rung, and tests it for each objective that has that rung.
func (e *estimator) testTop(ctx context.Context, o objective) (*mixture, error) {
	r := e.ladder.top[o]
	p, m, err := e.estimate(ctx, e.at(r.level, forTestEstimate), max(e.Frames/4, e.leastBudget()), testPrecision)
	for i := 0; i < len(e.tests) && err == nil; i++ {
		if e.ladder.top[i] == r {
			e.tests[i], err = e.test(r, objective(i), p, m)
		}
	}
	return m, err
}

func (e *estimator) leastBudget() uint64 {
	if e.bySets() {
		return leastBudget(e.strata)
	}
	return leastFrames
}

// test holds an estimate against a rung at its level.
func (e *estimator) test(r *rung, o objective, p Point, m *mixture) (*Test, error) {
	t := &Test{EbN0: p.EbN0, Crossover: p.Crossover, Frames: r.used, Failures: r.counts[o], FER: r.rate(o), Estimate: p.FER}
	if o == informationBits {
		t.Estimate = p.InfoFER
	}
	failures := slices.DeleteFunc(slices.Clone(r.kept), func(f failure) bool { return !f.of(o) })
	failures = failures[:min(len(failures), keptFailures)]
	judged := len(failures)
	failures = slices.DeleteFunc(failures, func(f failure) bool { return !e.counts(e.endingOf(f, e.classes)) })
	explained := len(failures)
	if m != nil {
		runner, err := frames.New(r.config)
		if err != nil {
			return nil, err
		}
		scratch := make(readings, 2*e.h.N())
		redraw(runner, failures, nil, func(i int, llr []float64) {
			anchors := m.anchors(failures[i].errors, llr)
			enough := float64(max(len(anchors), 1)) * max(2, 1/(mostWeight*t.FER))
			if density, _ := m.density(anchors, llr, enough, scratch); density < enough {
				explained--
			}
		})
	}
	t.Share = float64(explained) / float64(judged)
	return t, nil
}

// point makes the estimate at a level, and tests it: there if that is within reach, and otherwise on the top rungs.
func (e *estimator) point(ctx context.Context, level float64) (Point, error) {
	p, m, err := e.estimate(ctx, e.at(level, forEstimate), e.Frames, e.Precision)
	if err != nil {
		return p, err
	}
	var here *rung
	var tests [objectives]*Test
	for _, o := range []objective{informationBits, allBits} {
		top := e.ladder.top[o]
		if top == nil {
			continue
		}
		if here == nil && p.EbN0 <= e.ebn0(top.level) {
			if here, err = e.at(level, forTest).simulate(ctx, o); err != nil {
				return p, err
			}
		}
		if here != nil && here.reaches(o) {
			tests[o], err = e.test(here, o, p, m)
		} else if tests[o] = e.tests[o]; tests[o] == nil {
			_, err = e.testTop(ctx, o)
			tests[o] = e.tests[o]
		}
		if err != nil {
			return p, err
		}
	}
	p.Test, p.Trusted = tests[allBits], doubtOf(tests[allBits], p.FewHits, e.Channel) == ""
	if p.Information != nil {
		p.InfoTest, p.InfoTrusted = tests[informationBits], doubtOf(tests[informationBits], p.InfoFewHits, e.Channel) == ""
	}
	return p, nil
}

// pointOf returns the point of a channel, with its rates over all bits and over the information bits.
func (ch *channel) pointOf(all, information Rate) Point {
	p := Point{EbN0: ch.ebn0(ch.level), Rate: all, Shares: []Share{}}
	if ch.Channel != decoder.AWGN {
		p.Crossover = ch.level
	}
	if ch.information != nil {
		p.Information = &Information{InfoFER: information.FER, InfoInterval: information.Interval, InfoBER: information.BER,
			InfoHits: information.Hits, InfoFewHits: information.FewHits}
	}
	return p
}

func (p Point) shareOf(class config.Class, r Rate) Share {
	s := Share{Class: class, Rate: r}
	if p.FER > 0 {
		s.Share = min(r.FER/p.FER, 1)
	}
	return s
}
