package session

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/ccm/ccm/verify"
)

const (
	redraw        = 300 * time.Millisecond // so a job that ends sooner shows no bar
	progressSteps = 1000
)

// A Progress is a bar with the time remaining. It is drawn by the clock, so it
// stays alive while a piece of the job takes long. It is safe for concurrent use.
type Progress struct {
	Stop func() // removes the bar

	mu          sync.Mutex
	label       string
	start       time.Time // of the present stage
	done, total int
}

// Progress starts a bar on standard error, if that is a terminal. The caller must stop it.
func (s *Session) Progress(label string) *Progress {
	p := &Progress{label: label, start: time.Now(), Stop: func() {}}
	if f, ok := s.Stderr.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		quit, gone := make(chan struct{}), make(chan struct{})
		p.Stop = sync.OnceFunc(func() {
			close(quit)
			<-gone
		})
		go func() {
			defer close(gone)
			p.draw(f, quit)
		}()
	}
	return p
}

// VerifyOptions returns the options of a job, and the function that removes its bar.
func (s *Session) VerifyOptions(label string) (verify.Options, func()) {
	p := s.Progress(label)
	return verify.Options{Threads: s.Threads, Progress: p.Update}, p.Stop
}

// Update records that done of total pieces are done. A job of several stages starts over with each.
func (p *Progress) Update(done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if done < p.done {
		p.start = time.Now()
	}
	p.done, p.total = done, total
}

// Label names the stage that begins.
func (p *Progress) Label(label string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.label, p.start, p.done, p.total = label, time.Now(), 0, 0
}

// status returns the share that is done and the times. The estimate uses the mean
// rate of the whole stage: pieces differ too much for a recent rate to predict.
func (p *Progress) status(now time.Time) (share float64, times string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	elapsed := now.Sub(p.start)
	times = elapsed.Round(time.Second).String()
	if p.done <= 0 || p.done >= p.total {
		return min(float64(p.done)/float64(max(p.total, 1)), 1), times
	}
	share = float64(p.done) / float64(p.total)
	left := time.Duration(float64(elapsed) * (1 - share) / share)
	return share, fmt.Sprintf("%s, about %v left", times, left.Round(time.Second))
}

// draw ignores errors: a bar that cannot be drawn is no reason to stop.
func (p *Progress) draw(w io.Writer, quit <-chan struct{}) {
	bar := progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(24),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd())
	ticker := time.NewTicker(redraw)
	defer ticker.Stop()
	for drawn := false; ; drawn = true {
		select {
		case <-quit:
			if drawn {
				_ = bar.Clear()
			}
			return
		case <-ticker.C:
			share, times := p.status(time.Now())
			// The bar stays short of full, at which it would stop drawing.
			_ = bar.Set(min(int(share*progressSteps), progressSteps-1))
			p.mu.Lock()
			label := p.label
			p.mu.Unlock()
			bar.Describe(label + ": " + times)
		}
	}
}
