package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/codefile"
	"github.com/rankrm/rankrm/internal/text/phrase"
)

// description is a code file that has been read, but for its elements, which need the field. It implements
// [codefile.Stated], and that package says what the keys mean.
type description struct {
	parser
	// starts has the place of each key's value.
	starts   map[string]int
	wholes   map[string]int
	switches map[string]bool
	family   codes.Family
	field    fieldDescription
}

func readDescription(text []byte) (*description, error) {
	d := &description{parser: parser{text: text, line: 1}, starts: map[string]int{}, wholes: map[string]int{}, switches: map[string]bool{}}
	var names []string
	for _, key := range codefile.Keys {
		names = append(names, key.Name)
	}
	err := d.keyed(names, func(name string) error {
		d.starts[name] = d.at
		return within(name, d.readValue(codefile.Keys[slices.Index(names, name)]))
	})
	if err != nil {
		return nil, err
	}
	return d, d.end()
}

func (d *description) readValue(key codefile.Key) (err error) {
	switch {
	case key.Name == "field":
		err = d.field.read(&d.parser)
	case key.Name == "subfield":
		d.field.subfield, err = d.str()
	case key.Name == "family":
		err = d.readFamily()
	case key.Kind == codefile.Whole:
		d.wholes[key.Name], err = d.integer()
	case key.Kind == codefile.Switch:
		d.switches[key.Name], err = d.boolean()
	default:
		_, err = d.raw()
	}
	return err
}

func (d *description) readFamily() error {
	name, err := d.str()
	if err != nil {
		return err
	}
	names := codefile.Families()
	i := slices.IndexFunc(names, func(known string) bool { return letters(known) == letters(name) })
	if i < 0 {
		return phrase.Unknown("name", name, names)
	}
	d.family = codes.Family(i)
	return nil
}

func (p *parser) str() (string, error) {
	text, err := p.scalar()
	return strings.TrimSpace(string(text)), err
}

func (p *parser) boolean() (bool, error) {
	text, err := p.str()
	value := strings.EqualFold(text, "true")
	if err == nil && !value && !strings.EqualFold(text, "false") {
		err = errors.New("expected true or false")
	}
	return value, err
}

func (d *description) Family() codes.Family   { return d.family }
func (d *description) Has(key string) bool    { return d.starts[key] > 0 }
func (d *description) Whole(key string) int   { return d.wholes[key] }
func (d *description) Switch(key string) bool { return d.switches[key] }

// valueOf returns the parser, at the value of a key that is there.
func (d *description) valueOf(key string) *parser {
	d.at = d.starts[key]
	return &d.parser
}

func (d *description) Integer(key string) (int, error) {
	n, err := d.valueOf(key).integer()
	return n, within(key, err)
}

func (d *description) Text(key string) string {
	if !d.Has(key) || d.valueOf(key).peek() == '[' {
		return ""
	}
	text, _ := d.str() // What is not a string fails when it is read as a list.
	return text
}

// listOf is valueOf for a list, which may be pasted into one string.
func (d *description) listOf(key string) *parser {
	if pasted := d.Text(key); pasted != "" {
		return &parser{text: pastedList(pasted), line: 1}
	}
	return d.valueOf(key)
}

func (d *description) Items(key string) (items []codefile.Item, err error) {
	p := d.listOf(key)
	err = p.items(func(i int) error {
		if i == check.MaxLength {
			return check.Exceeded("their number", check.MaxLength)
		}
		item, err := p.item()
		items = append(items, item)
		return within(fmt.Sprint("item ", i+1), err)
	})
	return items, within(key, err)
}

func (p *parser) item() (item codefile.Item, err error) {
	if p.peek() != '[' {
		item.Text, err = p.str()
		return item, err
	}
	item.Integers = []int{}
	err = p.items(func(i int) error {
		if i == check.MaxDegree {
			return check.Exceeded("its length", check.MaxDegree)
		}
		n, err := p.integer()
		item.Integers = append(item.Integers, n)
		return err
	})
	return item, err
}

// source implements [codefile.Source].
type source[E Element] struct {
	*description
	opened field[E]
}

func (s source[E]) Field() algebra.Extension[E]         { return s.opened.extension() }
func (s source[E]) Powers(alpha *E, n int) ([]E, error) { return s.opened.powers(alpha, n) }

func (s source[E]) Element(key string) (E, error) {
	x, err := element(s.valueOf(key), s.opened)
	return x, within(key, err)
}

func (s source[E]) Elements(key string) ([]E, int, error) {
	list, n, err := elements(s.listOf(key), s.opened, nil, check.MaxLength)
	return list, n, within(key, err)
}
