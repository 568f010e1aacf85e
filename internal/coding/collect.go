package coding

import "github.com/rankrm/rankrm/algebra"

// arena is a field whose elements live in storage of its own, out of the sight of Go's garbage collector.
type arena[E any] interface {
	// Mark returns the present point in the storage.
	Mark() int
	// Keep may free every element made since the mark, but for the live ones, which it moves and renames.
	Keep(mark int, live ...[]E)
}

// Collector bounds the memory of a loop that keeps overwriting some vectors. After a call of the function
// that it returns, the elements made since this call are invalid, except in the vectors given. For most
// fields that function does nothing.
func Collector[E any](f algebra.Field[E]) func(live ...[]E) {
	a, ok := f.(arena[E])
	if !ok {
		return func(...[]E) {}
	}
	mark := a.Mark()
	return func(live ...[]E) { a.Keep(mark, live...) }
}
