package rational

import "math/big"

// one is shared, and never changed.
var one = big.NewInt(1)

// Store hands out the storage of many big integers from a few blocks, which can be used again. The zero value
// is ready, and a nil Store allocates for each call.
type Store struct {
	ints     block[big.Int]
	pointers block[*big.Int]
	limbs    block[big.Word]
}

type block[T any] struct {
	all  []T
	used int
}

func (b *block[T]) take(n int) []T {
	if b.used+n > len(b.all) {
		b.all, b.used = make([]T, max(n, 2*len(b.all))), 0
	}
	b.used += n
	return b.all[b.used-n : b.used : b.used]
}

// Take returns n integers and some limbs, with arbitrary values. Give each integer its limbs before it is used.
func (s *Store) Take(n, limbs int) ([]*big.Int, []big.Word) {
	if s == nil {
		s = new(Store)
	}
	ints, pointers := s.ints.take(n), s.pointers.take(n)
	for i := range pointers {
		pointers[i] = &ints[i]
	}
	return pointers, s.limbs.take(limbs)
}

// Reset takes back all the storage. Nothing that was made in it may be used afterwards.
func (s *Store) Reset() {
	if s != nil {
		s.ints.used, s.pointers.used, s.limbs.used = 0, 0, 0
	}
}
