package lanes

import (
	"context"
	"math/big"
	"sync"
	"sync/atomic"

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

	list         atomic.Pointer[[]listedPrime]
	growing      sync.Mutex
	drawn, words int
}

type listedPrime struct {
	*split.Prime
	embedding *Embedding // nil once the cache is full
}

// NewPrimes returns the list of the primes that draw gives, without those that divide avoid().
func NewPrimes(layout *Layout, draw Draw, avoid func() *big.Int) *Primes {
	return &Primes{Layout: layout, draw: draw, avoid: sync.OnceValue(avoid)}
}

// Values appends count primes to dst, from the first-th on.
func (l *Primes) Values(ctx context.Context, dst []uint64, first, count int) ([]uint64, error) {
	list := l.list.Load()
	if list == nil || len(*list) < first+count {
		if err := l.grow(ctx, first+count); err != nil {
			return dst, err
		}
		list = l.list.Load()
	}
	for _, p := range (*list)[first : first+count] {
		dst = append(dst, p.P)
	}
	return dst, nil
}

// Embedding returns the change of basis for the i-th prime, which Values has returned before.
func (l *Primes) Embedding(i int) *Embedding {
	p := (*l.list.Load())[i]
	if p.embedding == nil {
		return l.Layout.Embed(p.P, p.Roots, p.Action)
	}
	return p.embedding
}

func (l *Primes) grow(ctx context.Context, size int) error {
	l.growing.Lock()
	defer l.growing.Unlock()
	var list []listedPrime
	if old := l.list.Load(); old != nil {
		list = *old
	}
	defer func() { l.list.Store(&list) }()
	for ; len(list) < size; l.drawn++ {
		p, err := l.draw(ctx, l.drawn)
		if err != nil {
			return err
		}
		if new(big.Int).Mod(l.avoid(), new(big.Int).SetUint64(p.P)).Sign() == 0 {
			continue
		}
		entry := listedPrime{Prime: p}
		if l.words < cachedWords {
			entry.embedding = l.Layout.Embed(p.P, p.Roots, p.Action)
			l.words += entry.embedding.Words()
		}
		list = append(list, entry)
	}
	return nil
}
