package matrixtext

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/pattern"
)

const (
	shortened = "it was shortened for a screen: print it in full, or save it to a file"
	wrapped   = "it was wrapped for a screen: print each row on one line, or save it to a file"
)

// screenful is more bytes than any screen shows.
const screenful = 1 << 20

// screenMarks are the traces of output that was fitted to a screen. The first group is the trace.
var screenMarks = []struct {
	mark  func() *regexp.Regexp
	cause string
}{
	{pattern.Lazy(`(?:^|[\s,;&|\[{(])(\.\.\.?|[…⋯⋮⋱]|\\[cdlv]?dots|\+\+\+|<<\d+>>)(?:$|[\s,;&|\\\]})])`), shortened},
	{pattern.Lazy(`(\d+ x \d+ (?:dense|sparse) matrix|<[\w ]*\d+x\d+ matrix|compressed matrix|\[ omitted|omitted \d+ rows)`), shortened},
	{pattern.Lazy(`(?m)^\s*(Columns? \d+(?: through \d+| and \d+)?):?\s*$`), wrapped},
	{pattern.Lazy(`(?m)^\s*([⎡⎛])[^⎤⎞\n]*$`), wrapped},
	{pattern.Lazy(`(?m)^[^⎡⎛\n]*([⎤⎞])`), wrapped},
	{pattern.Lazy(`(?m)\w +(\\)$`), wrapped},
	{pattern.Lazy(`(?m)^\s*[⎡⎢⎣\[].*(──|---)`), "its fractions are drawn on three lines: print it with print or latex"},
}

// onScreen names the first of those traces that a text has, or returns nil.
func onScreen(text []byte) error {
	for _, m := range screenMarks {
		if found := m.mark().FindSubmatch(text[:min(len(text), screenful)]); found != nil {
			return fmt.Errorf("the text has %s, so it seems that %s", expr.Quote(string(found[1])), m.cause)
		}
	}
	return nil
}

// Explain adds to the error of a text that could not be read whether it was wrapped or shortened.
func Explain(text []byte, want Size, err error) error {
	if IsMarket(text) {
		return err
	}
	if cause := onScreen(text); cause != nil {
		return fmt.Errorf("%w; %w", err, cause)
	}
	// Wrapping keeps the entries, on more lines. Each break may cut a number in two, or repeat a label.
	lines, entries := 0, 0
	for line := range bytes.Lines(text) {
		if surplus, _ := countNumbers(line); surplus > 0 {
			lines, entries = lines+1, entries+surplus
		}
	}
	extra := entries - want.Rows*want.Columns
	if lines >= 2*want.Rows && lines != want.Columns && extra >= 0 && extra <= lines && entries < lines*want.Columns {
		return fmt.Errorf("%w; the entries are on %d lines, so it seems that %s", err, lines, wrapped)
	}
	return err
}
