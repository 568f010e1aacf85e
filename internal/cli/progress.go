package cli

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/rankrm/rankrm/internal/status"
)

// stat describes a reader or writer that is a file, and is nil for any other.
func stat[T any](stream T) fs.FileInfo {
	if file, ok := any(stream).(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			return info
		}
	}
	return nil
}

func isTerminal[T any](stream T) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// hushInPipe turns off the progress bar if the output is a pipe, so that only the last command of a pipeline
// draws one.
func (a *app) hushInPipe() {
	if info := stat(a.stdout); info != nil && info.Mode()&fs.ModeNamedPipe != 0 {
		a.quiet = true
	}
}

const (
	progressDelay = 500 * time.Millisecond
	progressTick  = 200 * time.Millisecond
)

// progress shows a bar on a terminal, once a run has lasted a while. Failures to draw it are ignored.
type progress struct {
	mu sync.Mutex
	// bar is nil if there is no terminal to draw on, and after stop.
	bar   *progressbar.ProgressBar
	timer *time.Timer
	noun  string
	// count is the number of words or trials done, which is shown beside the bar with the noun. The bar itself
	// shows amount out of total, which may be in another unit, such as bytes of input.
	count         int
	amount, total int64
	// shared says that results go to the terminal too, and drawn that the bar is on the screen now.
	shared, drawn bool
	// detail is the latest report from a word that is under way.
	detail string
}

// startProgress begins a run of the given size, which is 0 if that is unknown.
func (a *app) startProgress(total int64, noun string) *progress {
	p := &progress{total: total, noun: noun, shared: isTerminal(a.stdout)}
	if a.quiet || !isTerminal(a.stderr) {
		return p
	}
	if total == 0 {
		total = -1 // a spinner
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.bar = progressbar.NewOptions64(total, progressbar.OptionSetWriter(a.stderr), progressbar.OptionSetWidth(24),
		progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetElapsedTime(true))
	p.timer = time.AfterFunc(progressDelay, p.draw)
	return p
}

func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil {
		return
	}
	if p.total > 0 {
		p.amount = min(p.amount, p.total-1) // The library stops drawing a bar once it is full.
	}
	_ = p.bar.Set64(p.amount)
	p.bar.Describe(fmt.Sprint(p.count, " ", p.noun, p.detail))
	p.drawn = true
	p.timer.Reset(progressTick)
}

func (p *progress) erase() {
	if p.drawn {
		_ = p.bar.Clear()
		p.drawn = false
	}
}

// add records some work.
func (p *progress) add(count, amount int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.count, p.amount = p.count+count, p.amount+int64(amount)
	p.detail = ""
}

// watch returns a context in which a word that takes long reports to the bar.
func (p *progress) watch(ctx context.Context) context.Context {
	if p.timer == nil {
		return ctx
	}
	return status.With(ctx, func(text string) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.detail = ", " + text
	})
}

// aside calls write, first erasing the bar if the text will land on the same screen. A note always does;
// results do only if standard output is a terminal.
func (p *progress) aside(isNote bool, write func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if isNote || p.shared {
		p.erase()
	}
	write()
}

func (p *progress) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		p.erase()
		p.timer.Stop()
		p.bar = nil
	}
}
