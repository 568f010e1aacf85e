// Package sketch shows the trace of a decoding, as text or as an SVG picture.
package sketch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
)

// Picture is a trace with the words that go above and below it.
type Picture struct {
	*decode.Trace
	Family         codes.Family
	Title, Verdict string
}

// mark is the part that a position of the matrix played.
type mark int

const (
	known mark = iota
	unknown
	winner
	outvoted
	pivot
	marks
	// vacant is for a line of text that has no mark.
	vacant = marks
)

// labelled is the largest size of a matrix whose positions show their coefficients.
const labelled = 16

func (p Picture) votes() bool { return p.Family == codes.ReedMuller }

func (p Picture) drawn() bool { return len(p.Entries) > 0 && len(p.Entries) <= 256 }

func (p Picture) width() int { return len(p.Entries[0]) }

// index names the coefficient at a position. Above the diagonal, a Reed–Solomon code that is not
// cyclic has negative exponents.
func (p Picture) index(i, j int) string {
	if k := p.Entries[i][j]; k < len(p.Entries) {
		return fmt.Sprint(k)
	}
	return fmt.Sprint(i - j)
}

// marks returns the mark of each position, and which marks occur.
func (p Picture) marks() (grid [][]mark, used [marks]bool) {
	for _, entries := range p.Entries {
		row := make([]mark, len(entries))
		for j, k := range entries {
			if !p.Known[k] {
				row[j] = unknown
			}
		}
		grid = append(grid, row)
	}
	for _, q := range p.Pivots {
		grid[q.Row][q.Column] = pivot
	}
	for _, s := range p.Steps {
		for _, c := range s.Candidates {
			if grid[c.Row][c.Column] = outvoted; c.Value == s.Winner {
				grid[c.Row][c.Column] = winner
			}
		}
	}
	for _, row := range grid {
		for _, m := range row {
			used[m] = true
		}
	}
	return grid, used
}

func (p Picture) meaning(m mark) string {
	if m == winner && !p.votes() {
		return "unknown, found by cancelling a minor"
	}
	return [marks]string{
		"known from the word", "unknown at first", "candidate that voted with the majority",
		"candidate that voted with a minority", "pivot: the rank grows here",
	}[m]
}

// caption says what the matrix is.
func (p Picture) caption() []string {
	lines := []string{"The Dickson matrix of the error. Row i, column j holds a conjugate of its coefficient e(i−j)."}
	if p.Family == codes.ReedSolomon {
		lines[0] = "The matrix of the error's coefficients. Row i, column j holds e(i−j)."
	}
	if !p.drawn() {
		lines = append(lines, fmt.Sprintf("It has %d rows, too many to show.", len(p.Entries)))
	} else if len(p.Entries) <= labelled {
		lines = append(lines, "Each position shows that coefficient's index.")
	}
	return lines
}

// event is a line of the story, under a mark if that is not vacant.
type event struct {
	mark mark
	text string
}

// room is about how many characters a value or a list of positions may take.
const room = 54

// story tells the pivots and the steps in the order in which they came.
func (p Picture) story() []event {
	var events []event
	say := func(m mark, layout string, args ...any) {
		events = append(events, event{m, fmt.Sprintf(layout, args...)})
	}
	if p.Modulus != 0 {
		say(vacant, "Values are shown modulo the prime %d, under one embedding.", p.Modulus)
	}
	for n := 0; n <= len(p.Steps); n++ {
		var found []string
		for _, q := range p.Pivots {
			if q.After == n {
				found = append(found, position(q.Row, q.Column))
			}
		}
		if len(found) > 0 {
			say(vacant, "%s at %s", counted(len(found), "pivot"), list(found))
		}
		if n < len(p.Steps) {
			events = append(events, p.step(p.Steps[n])...)
		}
	}
	return events
}

func (p Picture) step(s decode.Step) []event {
	name := fmt.Sprintf("e%d", s.Coefficient)
	heading := fmt.Sprintf("%s, the coefficient of %s: ", name, p.Names[s.Coefficient])
	switch {
	case len(s.Rows) > 0:
		heading += fmt.Sprintf("the minor on rows %s and columns %s must vanish", span(s.Rows), span(s.Columns))
	case s.Winner < 0:
		heading += counted(len(s.Candidates), "candidate") + ", and no majority"
	default:
		heading += counted(len(s.Candidates), "candidate")
	}
	voters := make([][]string, len(s.Values))
	for _, c := range s.Candidates {
		voters[c.Value] = append(voters[c.Value], position(c.Row, c.Column))
	}
	events := []event{{vacant, heading}}
	for v, value := range s.Values {
		e := event{outvoted, fmt.Sprintf("%s from %s for %s", counted(len(voters[v]), "vote"), list(voters[v]), cut(value))}
		if len(s.Rows) > 0 {
			e.text = fmt.Sprintf("its corner %s gives %s = %s", list(voters[v]), name, cut(value))
		}
		if v == s.Winner {
			events = slices.Insert(events, 1, event{winner, e.text})
		} else {
			events = append(events, e)
		}
	}
	return events
}

func position(row, column int) string { return fmt.Sprintf("(%d,%d)", row, column) }

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprint(n, " ", noun, "s")
}

// span writes the range of some consecutive indices.
func span(indices []int) string {
	if len(indices) == 1 {
		return fmt.Sprint(indices[0])
	}
	return fmt.Sprint(slices.Min(indices), "–", slices.Max(indices))
}

func list(items []string) string {
	left := room
	for i, item := range items {
		if left -= len(item) + 1; left < 0 && i < len(items)-1 {
			return strings.Join(items[:i], " ") + " … " + items[len(items)-1]
		}
	}
	return strings.Join(items, " ")
}

func cut(text string) string {
	if runes := []rune(text); len(runes) > room {
		return string(runes[:room]) + "…"
	}
	return text
}
