package reedmuller

import (
	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/collect"
)

// locator is a θ-polynomial f = Σ fₓ·x, read as a combination of the columns of H, which is D upside down. With
// s_w the error's coefficient at N − 1 − w,
//
//	H[v][x] = gₓ(s at v+x),   ⟨f, v⟩ = Σ fₓ·H[v][x],   ⟨a∘f, v⟩ = gₐ⟨f, v+a⟩,
//
// where + is the law of G. The locator fails at row v if ⟨f, v⟩ is not zero. By the last equation its shift a∘f
// fails at v exactly when f fails at v + a.
type locator[E any] struct {
	// The terms, none of them zero. The first is the greatest monomial, lead, with the coefficient 1. Past the
	// columns of H come those of erased columns: see addErasures.
	columns      []int
	coefficients []E
	lead         int
	next         int  // the rows before this one are settled: the locator does not fail there
	failure      [2]E // ⟨f, v⟩ at the row where it last failed, and for a spare minus its inverse
}

// locators is the arithmetic of one word's locators, and their storage.
type locators[E any] struct {
	*partial[E]
	all  []*locator[E] // of which the first used are the word's
	used int

	// The entries of H that have been needed, by columns. In an arena an automorphism is free, and none is kept.
	entries [][]entryOfH[E]
	word    uint32 // counts the words, to tell this one's entries

	collector collect.Collector[E]
	written   int   // coefficients, since the collector was last called
	place     []int // scratch: one more than the place of each column in a locator, and otherwise 0
	line      []E   // scratch
	live      [][]E // scratch
}

type entryOfH[E any] struct {
	value E
	word  uint32
}

// reset forgets the last word's locators.
func (l *locators[E]) reset() {
	width := l.group.Order() + len(l.erasedColumns)
	l.used, l.written, l.collector = 0, 0, collect.New(l.field)
	if len(l.place) < width {
		l.place, l.line, l.entries = make([]int, width), make([]E, width), nil
	}
	l.word++
	if !collect.InArena(l.field) && (l.entries == nil || l.word == 0) {
		l.entries, l.word = make([][]entryOfH[E], len(l.place)), 1
	}
}

// at returns H[v][x].
func (l *locators[E]) at(v, x int) E {
	if l.entries == nil {
		return l.conjugate(v, x)
	}
	if l.entries[x] == nil {
		l.entries[x] = make([]entryOfH[E], l.group.Order())
	}
	entry := &l.entries[x][v]
	if entry.word != l.word {
		*entry = entryOfH[E]{l.conjugate(v, x), l.word}
	}
	return entry.value
}

func (l *locators[E]) conjugate(v, x int) E {
	last := l.group.Order() - 1
	if x > last {
		return l.field.Apply(last-v, l.erasedColumns[x-last-1])
	}
	return l.field.Apply(x, l.e[last-l.group.Add(v, x)])
}

// monomial returns a new locator with one term.
func (l *locators[E]) monomial(x int) *locator[E] {
	f := l.empty(x)
	f.columns, f.coefficients = append(f.columns, x), append(f.coefficients, l.field.One())
	return f
}

func (l *locators[E]) empty(lead int) *locator[E] {
	if l.used == len(l.all) {
		l.all = append(l.all, new(locator[E]))
	}
	f := l.all[l.used]
	*f = locator[E]{columns: f.columns[:0], coefficients: f.coefficients[:0], lead: lead}
	l.used++
	return f
}

// shift returns a∘f, with the conjugates of f's failure. Adding a to f's lead must carry nothing.
func (l *locators[E]) shift(f *locator[E], a int) *locator[E] {
	g, n := l.empty(f.lead+a), l.group.Order()
	g.columns, g.coefficients = append(g.columns, f.columns...), append(g.coefficients, f.coefficients...)
	for i, x := range g.columns {
		if x < n {
			g.columns[i] = l.group.Add(a, x)
		}
	}
	l.field.ApplyEach(g.coefficients, a, g.coefficients)
	l.field.ApplyEach(g.failure[:], a, f.failure[:])
	return g
}

// sum returns ⟨f, v⟩ without so many of f's first terms.
func (l *locators[E]) sum(f *locator[E], v, without int) E {
	row := l.line[:len(f.columns)-without]
	for i, x := range f.columns[without:] {
		row[i] = l.at(v, x)
	}
	return l.field.Dot(f.coefficients[without:], row)
}

// fails reports whether f fails at row v, and records by how much.
func (l *locators[E]) fails(f *locator[E], v int) bool {
	f.failure[0] = l.sum(f, v, 0)
	return !l.field.IsZero(f.failure[0])
}

// prediction returns the value of s at v + lead for which f would not fail at row v.
func (l *locators[E]) prediction(f *locator[E], v int) E {
	return l.field.Apply(l.group.Neg(f.lead), algebra.Neg(l.field, l.sum(f, v, 1)))
}

// makeSpare prepares a locator that has just failed to cancel the failures of others.
func (l *locators[E]) makeSpare(f *locator[E]) (err error) {
	f.failure[1], err = l.field.Inv(algebra.Neg(l.field, f.failure[0]))
	return err
}

// cancel adds to f the multiple of a spare that cancels f's failure. The spare fails at the same row, at no
// earlier one, and has a lesser lead.
func (l *locators[E]) cancel(f, spare *locator[E]) {
	var zero E
	for i, x := range f.columns {
		l.place[x] = i + 1
	}
	aligned := l.line
	clear(aligned[:len(f.columns)])
	for i, x := range spare.columns {
		if l.place[x] == 0 {
			f.columns, f.coefficients = append(f.columns, x), append(f.coefficients, zero)
			l.place[x] = len(f.columns)
		}
		aligned[l.place[x]-1] = spare.coefficients[i]
	}
	factor := l.field.Mul(f.failure[0], spare.failure[1])
	l.field.AddScaled(f.coefficients[1:], factor, aligned[1:len(f.columns)])

	kept := 0
	for i, x := range f.columns {
		l.place[x] = 0
		if !l.field.IsZero(f.coefficients[i]) {
			f.columns[kept], f.coefficients[kept] = x, f.coefficients[i]
			kept++
		}
	}
	f.columns, f.coefficients = f.columns[:kept], f.coefficients[:kept]
	l.written += len(spare.columns)
}

// tidy lets an arena free the coefficients that have been overwritten. Only the error, the locators and the
// given elements stay valid.
func (l *locators[E]) tidy(also []E) {
	if l.entries != nil || l.written < 4*l.used+256 { // Listing the live ones must cost less than making the dead did.
		return
	}
	l.live, l.written = append(l.live[:0], l.e, also), 0
	for _, f := range l.all[:l.used] {
		l.live = append(l.live, f.coefficients, f.failure[:])
	}
	l.collector.Keep(l.live...)
}
