package modular

import (
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield/lanes"
)

// path is how an elimination went. All primes but finitely many take the same one.
type path struct {
	rank   int
	pivots uint64
}

// lifter is stage 3: it collects the coordinates of a message modulo several primes, and lifts them to
// Q. They last until the next reset.
type lifter struct {
	all, chosen modvec.Images
	paths       []path
}

func (l *lifter) reset() {
	l.all.Reset()
	l.paths = l.paths[:0]
}

func (l *lifter) add(p uint64, taken path, coordinates *modvec.Grid) {
	l.all.Primes, l.paths = append(l.all.Primes, p), append(l.paths, taken)
	l.all.Residues = coordinates.AppendTo(l.all.Residues)
}

// expected is the number of primes that a message needs if it is as long as the word, as most are.
func expected(wordBits int) int { return (wordBits+wordBits/30+16)/lanes.PrimeBits + 1 }

// wanted returns how many more primes to try before the next lift. The steps are geometric, so the
// work follows the size of the answer, and one of them lands on the expected size.
func (l *lifter) wanted(wordBits int) int {
	have := len(l.paths)
	if have < expected(wordBits) {
		return min(max(1, have), expected(wordBits)-have)
	}
	return (have + 3) / 4
}

// lift looks for the message among the primes that took the same path as the latest.
func (l *lifter) lift(wordBits int) (message rational.Vector, ok bool, err error) {
	count := len(l.paths)
	latest := l.paths[count-1]
	// A bad prime can take the right path by accident, and spoil every lift that it is part of. When
	// the lifts keep failing, a growing share of the oldest primes is left out, so in the end it is too.
	first := max(0, count-expected(wordBits)) / 2
	if first == 0 && !slices.ContainsFunc(l.paths, func(p path) bool { return p != latest }) {
		return l.all.Rationals()
	}
	l.chosen.Reset()
	size := len(l.all.Residues) / count
	for i := first; i < count; i++ {
		if l.paths[i] == latest {
			l.chosen.Primes = append(l.chosen.Primes, l.all.Primes[i])
			l.chosen.Residues = append(l.chosen.Residues, l.all.Residues[i*size:][:size]...)
		}
	}
	return l.chosen.Rationals()
}
