package floor

import (
	"context"
	"math"
	"slices"

	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/decoder"
	"github.com/ccm/ccm/decoder/internal/frames"
)

const testPrecision = 0.2

// explainedWeight is the most that a failure weighs if a mixture explains it. A run of the
// usual length then draws such noise many times over, and more often than the channel does.
func explainedWeight(rate float64) float64 { return min(5000*rate, 0.5) }

// An estimator makes the points of one report, and tests them.
type estimator struct {
	*link
	classes []Covered
	strata  []stratum // of the classes that are sampled set by set
	aims    *aims     // nil if no other failure counts

	ladder ladder
	tests  [objectives]*Test // on the top rungs, once they are made
}

// estimate returns a point, and the mixture that it came from, if any. That leaves out the
// failures that weigh more than heaviest.
func (e *estimator) estimate(ctx context.Context, ch *channel, budget uint64, precision, heaviest float64) (Point, *mixture, error) {
	var covered Point
	if e.bySets {
		var err error
		if covered, err = ch.point(ctx, e.strata, e.classes, budget, precision); err != nil || e.aims == nil {
			return covered, nil, err
		}
		ch, budget, precision = e.at(ch.level, ch.purpose+forOthers), max(budget/2, leastFrames), 2*precision
	}
	s := newSampler(ch, e.classes, e.aims)
	s.heaviest = heaviest
	p, m, err := s.point(ctx, budget, precision)
	if err != nil || !e.bySets {
		return p, m, err
	}
	var information Rate
	if p.Information != nil {
		information = covered.InfoRate().plus(p.InfoRate())
	}
	whole := ch.pointOf(covered.Rate.plus(p.Rate), information)
	for _, share := range covered.Shares {
		whole.Shares = append(whole.Shares, whole.shareOf(share.Class, share.Rate))
	}
	for _, share := range p.Others {
		whole.Others = append(whole.Others, whole.shareOf(share.Class, share.Rate))
	}
	return whole, m, nil
}

// prepare climbs the ladder, for points up to an Eb/N0. The aims learn from its failures,
// but from those of a test only after that test.
func (e *estimator) prepare(ctx context.Context, highest float64) (err error) {
	if e.aims == nil {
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
		return !e.samples(e.endingOf(f, e.classes)) || f.inWaterfall(e.h) && r.rate(allBits) > 1e-3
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
	// A failure that the sets do not explain would swamp so short an estimate.
	p, m, err := e.estimate(ctx, e.at(r.level, forTestEstimate), max(e.Frames/4, e.leastBudget()), testPrecision, explainedWeight(r.rate(o)))
	for i := 0; i < len(e.tests) && err == nil; i++ {
		if e.ladder.top[i] == r {
			e.tests[i], err = e.test(r, objective(i), p, m)
		}
	}
	return m, err
}

func (e *estimator) leastBudget() uint64 {
	if e.bySets {
		return leastBudget(e.strata)
	}
	return leastFrames
}

// test holds an estimate against a rung at its level.
func (e *estimator) test(r *rung, o objective, p Point, m *mixture) (*Test, error) {
	t := &Test{EbN0: p.EbN0, Crossover: p.Crossover, Frames: r.used, Failures: r.counts[o], FER: r.rate(o), Estimate: p.fer(o)}
	failures := slices.DeleteFunc(slices.Clone(r.kept), func(f failure) bool { return !f.of(o) })
	failures = failures[:min(len(failures), keptFailures)]
	judged := len(failures)
	for _, f := range failures {
		if f.inWaterfall(e.h) {
			t.Waterfall += 1 / float64(judged)
		}
	}
	t.Waterfall = min(t.Waterfall, 1)
	explained := 0
	failures = slices.DeleteFunc(failures, func(f failure) bool {
		end := e.endingOf(f, e.classes)
		if end.covered && e.bySets {
			explained++
		}
		return !e.samples(end)
	})
	if m != nil {
		runner, err := frames.New(r.config)
		if err != nil {
			return nil, err
		}
		scratch := m.newReadings()
		redraw(runner, failures, nil, func(i int, llr []float64) {
			anchors := m.anchors(failures[i].errors, llr)
			enough := float64(max(len(anchors), 1)) / explainedWeight(t.FER)
			if density, _ := m.density(anchors, llr, enough, scratch); density >= enough {
				explained++
			}
		})
	}
	t.Share = float64(explained) / float64(judged)
	return t, nil
}

// point makes the estimate at a level, and tests it: there if that is within reach, and otherwise on the top rungs.
func (e *estimator) point(ctx context.Context, level float64) (Point, error) {
	p, m, err := e.estimate(ctx, e.at(level, forEstimate), e.Frames, e.Precision, math.Inf(1))
	if err != nil {
		return p, err
	}
	var here *rung
	var tests [objectives]*Test
	for _, o := range []objective{informationBits, allBits} {
		if o == informationBits && p.Information == nil {
			continue
		}
		// A decoder that saturates can fail more often as the noise falls, so the estimate has a say too.
		top := e.ladder.top[o]
		if here == nil && (top != nil && p.EbN0 <= e.ebn0(top.level) || p.fer(o)*float64(e.plainBudget()) > enoughFailures) {
			if here, err = e.at(level, forTest).simulate(ctx, o); err != nil {
				return p, err
			}
		}
		if here != nil && here.reaches(o) {
			tests[o], err = e.test(here, o, p, m)
		} else if tests[o] = e.tests[o]; tests[o] == nil && top != nil {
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

func (p Point) fer(o objective) float64 {
	if o == informationBits {
		return p.InfoFER
	}
	return p.FER
}

func (p Point) shareOf(class config.Class, r Rate) Share {
	s := Share{Class: class, Rate: r}
	if p.FER > 0 {
		s.Share = min(r.FER/p.FER, 1)
	}
	return s
}
