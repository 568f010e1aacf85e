package format

import (
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// storage is the memory of a word of small integers over a number field.
type storage[E Element] struct {
	elements    []E
	coordinates []int64
}

// fromIntegers makes the word whose matrix is in p.list, which holds small integers only.
func (c *Codec[E]) fromIntegers(p *parser, r *Record[E]) {
	s, ok := c.storages.Get().(*storage[E])
	if !ok {
		s = &storage[E]{make([]E, c.code.Length()), make([]int64, p.list.Len())}
	}
	p.list.Columns(s.coordinates, len(s.elements))
	c.number.inner.SetWords(inner.Slice[numberfield.Element](s.elements), s.coordinates, 1)
	r.Word.Elements, r.storage = s.elements, s
}

// Recycle gives back the storage of a text and of the record that was parsed from it, so that later
// words need not allocate their own. It is optional, and may be called once for each text. Afterwards
// neither may be used, nor any element of the word or of a result that was decoded from it.
func (c *Codec[E]) Recycle(t Text, r Record[E]) {
	if t.record.Release(); r.storage != nil {
		c.storages.Put(r.storage)
	}
}
