package numfield

import "errors"

var errNoField = errors.New("numfield: an element cannot be read without its field: read a string, and give it to Field.ParseElement")

// MarshalText returns [Element.String], so that JSON holds an element as a string that [Field.ParseElement] reads.
func (a Element) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText returns an error, since a text does not say which field it belongs to.
func (a *Element) UnmarshalText([]byte) error { return errNoField }

// UnmarshalJSON returns that error for any value, null included, which would otherwise pass for zero.
func (a *Element) UnmarshalJSON([]byte) error { return errNoField }
