package records

import (
	"sync"
	"sync/atomic"
)

// chunk is the least size of a buffer.
const chunk = 128 << 10

// buffer is storage that a scanner reads into, and its records share. It is used again once all of
// them have let go of it, which spares the garbage collector and keeps the text in the cache.
type buffer struct {
	bytes []byte
	users atomic.Int32
}

var spareBuffers sync.Pool

// newBuffer returns a buffer of at least the given size, with one user.
func newBuffer(size int) *buffer {
	b, ok := spareBuffers.Get().(*buffer)
	if !ok || len(b.bytes) < size || len(b.bytes) > 8*size {
		b = &buffer{bytes: make([]byte, size+size/8)}
	}
	b.users.Store(1)
	return b
}

func (b *buffer) release() {
	if b != nil && b.users.Add(-1) == 0 {
		spareBuffers.Put(b)
	}
}

// Release lets the storage of r's text be used again. It is optional, and may be called only once.
func (r Record) Release() { r.buffer.release() }
