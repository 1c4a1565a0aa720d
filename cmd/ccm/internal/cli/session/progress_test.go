package session

import (
	"testing"
	"time"
)

func TestTimeRemaining(t *testing.T) {
	for _, test := range []struct {
		done, total int
		share       float64
		times       string
	}{{0, 0, 0, "30s"}, {1, 4, 0.25, "30s, about 1m30s left"}, {4, 4, 1, "30s"}} {
		p := &Progress{start: time.Now()}
		p.Update(test.done, test.total)
		if share, times := p.status(p.start.Add(30 * time.Second)); share != test.share || times != test.times {
			t.Errorf("%d of %d: %v, %q", test.done, test.total, share, times)
		}
	}
}
