// Package drawtrace shows the trace of a decoding, as text or as an SVG picture.
package drawtrace

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

// Picture is a trace with the words that go above and below it.
type Picture struct {
	*decode.Trace
	Metric         codes.Metric
	Dimension      int
	Title, Verdict string
}

// mark is the part that a position of the matrix played.
type mark int

const (
	known mark = iota
	unknown
	winner
	undecided
	outvoted
	pivot
	// erasure is in the margin of a row or column that an erasure's pivot owns.
	erasure
	marks
	// vacant is for a line of text that has no mark.
	vacant = marks
)

// labelled is the largest size of a matrix whose positions show their coefficients.
const labelled = 16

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
			grid[c.Row][c.Column] = fate(s, c.Value)
		}
	}
	for _, row := range grid {
		for _, m := range row {
			used[m] = true
		}
	}
	used[erasure] = len(p.ErasurePivots) > 0
	return grid, used
}

// owned returns the rows and the columns of the matrix that the pivots of erasures own.
func (p Picture) owned() (rows, columns []int) {
	for _, q := range p.ErasurePivots {
		if q.Row >= 0 {
			rows = append(rows, q.Row)
		} else {
			columns = append(columns, q.Column)
		}
	}
	return rows, columns
}

// fate returns the mark of the candidates that voted for a value. The entry of one that lost is not
// the value that would keep the rank, which makes it a pivot.
func fate(s decode.Step, value int) mark {
	switch {
	case s.Winner < 0:
		return undecided
	case s.Winner == value:
		return winner
	}
	return outvoted
}

func (p Picture) meaning(m mark) string {
	if m == winner && !p.Voted {
		return "unknown, found by cancelling a minor"
	}
	return [marks]string{
		"known from the word", "unknown at first", "candidate that voted with the majority",
		"candidate in a vote with no majority", "false candidate: outvoted, and so a pivot too", "pivot: the rank grows here",
		"pivot of an erasure: its row or column has no candidates",
	}[m]
}

// caption says what the matrix is.
func (p Picture) caption() []string {
	lines := []string{"The Dickson matrix of the error. Row i, column j holds a conjugate of its coefficient e(i−j)."}
	if p.Transposed {
		lines = append(lines, "This code is a dual, so the word was first transposed into one of a monomial code.")
	}
	switch {
	case p.Voted:
		lines = append(lines, "Here i−j is taken in the group G, numbered with the exponent of θ₁ changing fastest.")
	case p.Metric == codes.RankMetric:
		lines = append(lines, fmt.Sprintf("Here i−j is taken in the group G, that is modulo %d.", len(p.Entries)))
		if unknowns := slices.Index(p.Known, true); unknowns > p.Dimension || unknowns < 0 && len(p.Known) > p.Dimension {
			lines = append(lines,
				fmt.Sprintf("The word is short or has erasures, so it was composed up to the full length, %d.", len(p.Entries)),
				fmt.Sprintf("That adds unknowns, but the message needs only the top k = %d of them.", p.Dimension))
		}
	default:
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
	rows, columns := p.owned()
	// An erased column of the word owns a row of the Dickson matrix, and the reverse.
	sayOwned := func(lines []int, erased, layout string) {
		if len(lines) > 0 {
			say(vacant, "%s for %s of the word, at %s", phrase.Count(len(lines), "pivot"), phrase.Count(len(lines), erased), list(labels(layout, lines)))
		}
	}
	sayOwned(rows, "erased column", "(%d,–)")
	sayOwned(columns, "erased row", "(–,%d)")
	long := longValues{}
	for n := 0; n <= len(p.Steps); n++ {
		var found []string
		for _, q := range p.Pivots {
			if q.After == n {
				found = append(found, position(q.Row, q.Column))
			}
		}
		if len(found) > 0 {
			say(vacant, "%s at %s", phrase.Count(len(found), "pivot"), list(found))
		}
		if n < len(p.Steps) {
			events = append(events, p.step(p.Steps[n], long)...)
		}
	}
	if len(long) > 1 {
		say(vacant, "Long values are cut short. Two of them are equal only if they have the same name.")
	}
	return events
}

func (p Picture) step(s decode.Step, long longValues) []event {
	name := fmt.Sprintf("e%d", s.Coefficient)
	heading := fmt.Sprintf("%s, the coefficient of %s: ", name, p.Names[s.Coefficient])
	switch {
	case len(s.Rows) > 0:
		heading += fmt.Sprintf("the minor on rows %s and columns %s must vanish", span(s.Rows), span(s.Columns))
	case s.Winner < 0:
		heading += phrase.Count(len(s.Candidates), "candidate") + ", and no majority"
	default:
		heading += phrase.Count(len(s.Candidates), "candidate")
	}
	voters := make([][]string, len(s.Values))
	for _, c := range s.Candidates {
		voters[c.Value] = append(voters[c.Value], position(c.Row, c.Column))
	}
	if s.Winner >= 0 {
		long.cut(s.Values[s.Winner]) // It is listed first, so it is named first.
	}
	events := []event{{vacant, heading}}
	for v, value := range s.Values {
		e := event{fate(s, v), fmt.Sprintf("%s from %s for %s", phrase.Count(len(voters[v]), "vote"), list(voters[v]), long.cut(value))}
		if len(s.Rows) > 0 {
			e.text = fmt.Sprintf("its corner %s gives %s = %s", list(voters[v]), name, long.cut(value))
		}
		if v == s.Winner {
			events = slices.Insert(events, 1, e)
		} else {
			events = append(events, e)
		}
	}
	return events
}

func position(row, column int) string { return fmt.Sprintf("(%d,%d)", row, column) }

func labels(layout string, indices []int) []string {
	texts := make([]string, len(indices))
	for i, index := range indices {
		texts[i] = fmt.Sprintf(layout, index)
	}
	return texts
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
		left -= utf8.RuneCountInString(item) + 1
		if left < 0 && i < len(items)-1 {
			return strings.Join(items[:i], " ") + " … " + items[len(items)-1]
		}
	}
	return strings.Join(items, " ")
}

// longValues numbers the values that are cut short, since different ones may start alike.
type longValues map[string]int

func (l longValues) cut(text string) string {
	runes := []rune(text)
	if len(runes) <= room {
		return text
	}
	if l[text] == 0 {
		l[text] = len(l) + 1
	}
	return fmt.Sprintf("v%d = %s…", l[text], string(runes[:room-len("v1 = ")]))
}
