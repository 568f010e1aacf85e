package lanes

import (
	"context"
	"math/big"
	"sync"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/growing"
	"github.com/rankrm/rankrm/internal/numberfield/split"
)

// cachedWords bounds the memory, in machine words, that one decoder spends on prepared primes.
const cachedWords = 1 << 23

// PrimeBits is a lower bound on log₂ of a split prime.
const PrimeBits = split.Bits - 1

// Draw returns a field's i-th split prime.
type Draw func(ctx context.Context, i int) (*split.Prime, error)

// Primes is the split primes that serve one code, in a fixed order. It grows on demand, and is
// safe for concurrent use.
type Primes struct {
	Layout *Layout
	draw   Draw
	// avoid returns a multiple of the denominators in the code's own elements.
	avoid func() *big.Int

	list         *growing.List[listedPrime]
	drawn, words int // the primes drawn and the words cached, which only next touches
}

type listedPrime struct {
	*split.Prime
	embedding *Embedding // nil once the cache is full
}

// NewPrimes returns the list of the primes that draw gives, without those that divide avoid().
func NewPrimes(layout *Layout, draw Draw, avoid func() *big.Int) *Primes {
	l := &Primes{Layout: layout, draw: draw, avoid: sync.OnceValue(avoid)}
	l.list = growing.NewList(l.next)
	return l
}

// Values appends count primes to dst, from the first-th on.
func (l *Primes) Values(ctx context.Context, dst []uint64, first, count int) ([]uint64, error) {
	list, err := l.list.First(ctx, first+count)
	if err != nil {
		return dst, err
	}
	for _, p := range list[first:] {
		dst = append(dst, p.P)
	}
	return dst, nil
}

// At returns the embedding of the i-th prime. It fails if the context has ended, or there is no such prime.
func (l *Primes) At(ctx context.Context, i int) (*Embedding, error) {
	if _, err := l.list.First(ctx, i+1); err != nil {
		return nil, err
	}
	return l.Embedding(i), ctx.Err()
}

// Embedding is [Primes.At] for a prime that has been found before.
func (l *Primes) Embedding(i int) *Embedding {
	p := l.list.Known()[i]
	if p.embedding == nil {
		return l.Layout.Embed(p.P, p.Roots, p.Action)
	}
	return p.embedding
}

func (l *Primes) next(ctx context.Context, _ []listedPrime) (listedPrime, error) {
	for {
		p, err := l.draw(ctx, l.drawn)
		if err != nil {
			return listedPrime{}, err
		}
		l.drawn++
		if modvec.Modulus(p.P).Int(l.avoid()) == 0 {
			continue
		}
		entry := listedPrime{Prime: p}
		if l.words < cachedWords {
			entry.embedding = l.Layout.Embed(p.P, p.Roots, p.Action)
			l.words += entry.embedding.Words()
		}
		return entry, nil
	}
}
