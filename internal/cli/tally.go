package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

// outcome is what became of a word.
type outcome int

const (
	done outcome = iota
	tooFar
	timedOut
	unfit
	malformed
	outcomes
)

// warning is the error that a worker returns for a word that succeeded, but deserves a note on standard
// error. Each different warning is printed once.
type warning string

func (w warning) Error() string { return string(w) }

// run is the error that a worker returns for an item of several words, which are numbered on from the item's
// line, whether or not any of them failed.
type run struct {
	words    int
	failures []line
}

func (r *run) Error() string { return fmt.Sprint(len(r.failures), " of ", r.words, " words failed") }

func classify(err error) outcome {
	if err == nil {
		return done
	}
	if _, ok := errors.AsType[warning](err); ok {
		return done
	}
	if _, ok := errors.AsType[*decode.TooFarError](err); ok {
		return tooFar
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return timedOut
	}
	if errors.Is(err, errUnfit) {
		return unfit
	}
	return malformed
}

// statusOf returns the exit status that an outcome calls for.
func (a *app) statusOf(o outcome) int {
	if o == tooFar && a.allowRefusals {
		return statusOK
	}
	return [outcomes]int{statusOK, statusNotDecoded, statusNotDecoded, statusNotDecoded, statusFault}[o]
}

// tally counts the words whose lines have been written.
type tally struct {
	verb            string
	counts          [outcomes]int
	words, lastLine int
}

func (t *tally) add(o outcome, words, lastLine int) {
	t.counts[o] += words
	t.words, t.lastLine = t.words+words, lastLine
}

func (t *tally) failures() int { return t.words - t.counts[done] }

func (t *tally) String() string {
	var parts []string
	for o, name := range [outcomes]string{t.verb, "too far", "timed out", "not int64", "malformed"} {
		if t.counts[o] > 0 || outcome(o) == done {
			parts = append(parts, fmt.Sprint(t.counts[o], " ", name))
		}
	}
	return fmt.Sprintf("%s (%s)", phrase.Count(t.words, "word"), strings.Join(parts, ", "))
}

// position returns the end of the note that reports an interruption.
func (t *tally) position() string {
	if t.lastLine == 0 {
		return fmt.Sprint(" after ", t)
	}
	return fmt.Sprintf(" after %s; the last one starts on line %d", t, t.lastLine)
}
