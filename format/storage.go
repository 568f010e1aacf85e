package format

import (
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// storage is the memory of a word over a number field.
type storage[E Element] struct {
	elements    []E
	coordinates []int64
	long        rational.Store
}

// fromRationals makes the word over a number field whose matrix is in p.list.
func (c *Codec[E]) fromRationals(p *parser, r *Record[E]) error {
	s, recycled := c.storages.Get().(*storage[E])
	if !recycled {
		s = &storage[E]{elements: make([]E, c.code.Length()), coordinates: make([]int64, p.list.Len())}
	}
	r.Word.Elements, r.storage = s.elements, s
	if p.list.AllSmall() {
		p.list.Columns(s.coordinates, len(s.elements))
		c.number.inner.SetWords(inner.Slice[numberfield.Element](s.elements), s.coordinates, 1)
		return nil
	}
	if recycled { // A store grows by doubling, which pays only if it is used again.
		s.long.Reset()
		p.list.Store = &s.long
	}
	p.store = s.coordinates
	err := c.fromColumns(p, s.elements)
	p.list.Store = nil
	return err
}

// Recycle gives back the storage of a text and of the record that was parsed from it, so that later
// words need not allocate their own. It is optional, and may be called once for each text. Afterwards
// neither may be used, nor any element of the word or of a result that was decoded from it.
func (c *Codec[E]) Recycle(t Text, r Record[E]) {
	t.record.Release()
	if r.storage != nil {
		c.storages.Put(r.storage)
	}
}
