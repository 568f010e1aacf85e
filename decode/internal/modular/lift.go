package modular

import (
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield/split"
)

// primeBits is a lower bound on log₂ of a split prime.
const primeBits = split.Bits - 1

// path is how an elimination went. All primes but finitely many take the same one.
type path struct {
	rank   int
	pivots uint64
}

// samples collects the coordinates of one message modulo several primes, and lifts them to Q.
type samples struct {
	all, chosen modvec.Images
	paths       []path
}

func (s *samples) reset() {
	s.all.Reset()
	s.paths = s.paths[:0]
}

func (s *samples) add(p uint64, taken path, coordinates *modvec.Grid) {
	s.all.Primes, s.paths = append(s.all.Primes, p), append(s.paths, taken)
	s.all.Residues = coordinates.AppendTo(s.all.Residues)
}

// expected is the number of primes that a message needs if it is as long as the word, as most are.
func expected(wordBits int) int { return (wordBits+wordBits/30+16)/primeBits + 1 }

// wanted returns how many more primes to try before the next lift. The steps are geometric, so the
// work follows the size of the answer, and one of them lands on the expected size.
func (s *samples) wanted(wordBits int) int {
	have := len(s.paths)
	if have < expected(wordBits) {
		return min(max(1, have), expected(wordBits)-have)
	}
	return (have + 3) / 4
}

// lift looks for the message among the primes that took the same path as the latest.
func (s *samples) lift(wordBits int) (message rational.Vector, ok bool, err error) {
	count := len(s.paths)
	latest := s.paths[count-1]
	// A bad prime can take the right path by accident, and spoil every lift that it is part of. When
	// the lifts keep failing, a growing share of the oldest primes is left out, so in the end it is too.
	first := max(0, count-expected(wordBits)) / 2
	if first == 0 && !slices.ContainsFunc(s.paths, func(p path) bool { return p != latest }) {
		return s.all.Rationals()
	}
	s.chosen.Reset()
	size := len(s.all.Residues) / count
	for i := first; i < count; i++ {
		if s.paths[i] == latest {
			s.chosen.Primes = append(s.chosen.Primes, s.all.Primes[i])
			s.chosen.Residues = append(s.chosen.Residues, s.all.Residues[i*size:][:size]...)
		}
	}
	return s.chosen.Rationals()
}
