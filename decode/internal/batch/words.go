package batch

import (
	"slices"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// Answer is a word's rank, or engine.TooFar, and with a rank the elements of its result.
type Answer struct {
	Rank                     int
	Message, Codeword, Error []number
}

// DecodeWords takes any words, even malformed ones, and calls settle with the place and the answer of each that
// it settles.
func (d *Decoder) DecodeWords(words []codes.Word[number], messageOnly bool, settle func(place int, a Answer)) {
	s := d.scratch.Get().(*scratch)
	defer d.scratch.Put(s)
	n, k := int(d.plan.plan.degree), int(d.plan.plan.dimension)
	s.words, s.places, s.denominators = resized(s.words, len(words)*n*n), s.places[:0], s.denominators[:0]
	for place := range words {
		den, ok := d.flatten(s.words[len(s.places)*n*n:][:n*n], &words[place])
		if ok {
			s.places, s.denominators = append(s.places, place), append(s.denominators, den)
		}
	}
	count := len(s.places)
	s.messages, s.ranks = resized(s.messages, count*k*n), resized(s.ranks, count)
	var errors []int64
	if !messageOnly {
		s.errors = resized(s.errors, count*n*n)
		errors = s.errors
	}
	d.try(s, s.messages, errors, s.ranks, s.words)

	scale := int64(d.plan.plan.scale)
	messages, results := store{field: d.field}, store{field: d.field}
	for i, place := range s.places {
		a := Answer{Rank: s.ranks[i]}
		if a.Rank >= 0 {
			copy(messages.next(k, count-i), s.messages[i*k*n:])
			a.Message = messages.elements(k, s.denominators[i])
		}
		if a.Rank >= 0 && !messageOnly {
			both := results.next(2*n, count-i)
			word, e := s.words[i*n*n:][:n*n], errors[i*n*n:][:n*n]
			for j := range word {
				both[j] = scale*word[j] - e[j]
			}
			copy(both[n*n:], e)
			a.Codeword = results.elements(n, scale*s.denominators[i])
			a.Error = results.elements(n, scale*s.denominators[i])
		}
		if a.Rank != engine.Unsettled {
			settle(place, a)
		}
	}
}

func resized[T any](v []T, n int) []T { return slices.Grow(v[:0], n)[:n] }

// sharedElements is about how many elements share an allocation. More would spare the collector little, and
// a result that is kept would hold on to them all.
const sharedElements = 448

// store hands out the storage of results.
type store struct {
	field      *numberfield.Field
	numerators []int64
	spare      []numberfield.Element
}

// next returns the numerators of the next n elements, for the caller to fill. It will be called at most so many times.
func (s *store) next(n, times int) []int64 {
	if len(s.spare) < n {
		s.spare = make([]numberfield.Element, n*max(1, min(times, sharedElements/n)))
		s.numerators = make([]int64, len(s.spare)*s.field.Degree())
	}
	return s.numerators[:n*s.field.Degree()]
}

// elements returns the next n, whose numerators have been filled.
func (s *store) elements(n int, den int64) []number {
	elements := s.spare[:n:n]
	s.field.SetWords(elements, s.numerators, den)
	s.spare, s.numerators = s.spare[n:], s.numerators[n*s.field.Degree():]
	return inner.Slice[number](elements)
}

// flatten writes a word's numerators over one denominator, if it is a well-formed vector with no erasures, and
// they and that denominator times the plan's scale fit machine words.
func (d *Decoder) flatten(dst []int64, w *codes.Word[number]) (den int64, ok bool) {
	n, elements := d.field.Degree(), inner.Slice[numberfield.Element](w.Elements)
	if w.Form != codes.Vector || len(elements) != n || solver.Erased(w) > 0 || !d.field.ContainsAll(elements) {
		return 0, false
	}
	vector, den := numberfield.Vectors(elements), int64(1)
	for j := range n {
		v := vector(j)
		if !v.IsSmall() {
			return 0, false
		}
		if v.Den > 1 {
			den, ok = rational.Mul64(den, v.Den/rational.GCD(den, v.Den))
			if !ok {
				return 0, false
			}
		}
		copied := copy(dst[j*n:], v.Small)
		clear(dst[j*n:][copied:n]) // 0 has no coordinates.
	}
	if den == 1 {
		return 1, true
	}
	for j := range n {
		factor := den / max(vector(j).Den, 1)
		for i := j * n; i < (j+1)*n; i++ {
			dst[i], ok = rational.Mul64(dst[i], factor)
			if !ok {
				return 0, false
			}
		}
	}
	_, ok = rational.Mul64(den, int64(d.plan.plan.scale))
	return den, ok
}
