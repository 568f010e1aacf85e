package format

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/charset"
	"github.com/rankrm/rankrm/internal/text/expr"
	"github.com/rankrm/rankrm/internal/text/phrase"
	"github.com/rankrm/rankrm/numfield"
)

// Code is the code of a code file. Exactly one member is set, by the kind of its field.
type Code struct {
	Number *codes.Code[numfield.Element]
	Finite *codes.Code[finite.Element]
}

// LoadCode builds the code that the named file describes.
func LoadCode(path string) (Code, error) {
	file, err := os.Open(path)
	if err != nil {
		return Code{}, err
	}
	defer file.Close() //nolint:errcheck // It was only read.
	code, err := ReadCode(file)
	if err != nil {
		return Code{}, fmt.Errorf("%s: %w", path, err)
	}
	return code, nil
}

// ReadCode builds the code that the text of a code file describes.
func ReadCode(r io.Reader) (Code, error) {
	r, err := charset.NewReader(r)
	if err != nil {
		return Code{}, err
	}
	text, err := io.ReadAll(io.LimitReader(r, check.MaxLineBytes+1))
	if err != nil {
		return Code{}, err
	}
	if len(text) > check.MaxLineBytes {
		return Code{}, check.Exceeded("the length of a code file in bytes", check.MaxLineBytes)
	}
	d, err := describe(text)
	if err != nil {
		return Code{}, err
	}
	return d.build()
}

var (
	codeKeys  = []string{"field", "family", "order", "dimension", "length", "points", "alpha", "first_root", "lowest_first", "multipliers", "systematic"}
	fieldKeys = []string{"characteristic", "polynomials", "automorphisms"}
	// familyKeys has each family's own keys. The first is required.
	familyKeys = map[codes.Family][]string{
		codes.ReedMuller:  {"order"},
		codes.Gabidulin:   {"dimension", "length", "points", "systematic"},
		codes.ReedSolomon: {"dimension", "length", "points", "alpha", "first_root", "lowest_first", "multipliers", "systematic"},
	}
)

// description is a code file that has been read, but for its elements, which need the field.
type description struct {
	parser
	// starts has the place of each key's value.
	starts                   map[string]int
	family                   codes.Family
	order, dimension, length int
	conventions

	short          string
	characteristic uint64
	polynomials    []string
	automorphisms  []map[string]string
	// wholeGroup says that the automorphisms are "all".
	wholeGroup bool
	loneImages []loneImage
}

// loneImage is an automorphism given as the image of the only variable, as in PARI's list of them.
type loneImage struct {
	position int
	text     string
}

func (d *description) nameLoneImages() error {
	for _, image := range d.loneImages {
		names := expr.Names(strings.Join(d.polynomials, " "), 2)
		if len(names) != 1 {
			return fmt.Errorf(`field: automorphism %d must name the variables that it moves, as in {"a": "-a"}`, image.position+1)
		}
		d.automorphisms[image.position][names[0]] = image.text
	}
	return nil
}

func (d *description) has(key string) bool { return d.starts[key] > 0 }

func describe(text []byte) (*description, error) {
	d := &description{parser: parser{text: text, line: 1}, starts: map[string]int{}}
	err := d.keyed(slices.Concat(codeKeys, summaryKeys), func(key string) error {
		d.starts[key] = d.at
		return within(key, d.readKey(key))
	})
	if err == nil {
		err = d.end()
	}
	if err != nil {
		return nil, err
	}
	own := familyKeys[d.family]
	for _, key := range codeKeys[2:] {
		if d.has(key) && !slices.Contains(own, key) && !d.isSummary(key) {
			return nil, fmt.Errorf("the family is %v, which takes no %q; it takes %s", d.family, key, strings.Join(own, ", "))
		}
	}
	switch {
	case !d.has("field"):
		return nil, errors.New(`the code needs a "field"`)
	case !d.has(own[0]):
		return nil, fmt.Errorf("a %v code needs its %q", d.family, own[0])
	case d.has("points") && d.has("alpha"):
		return nil, errors.New(`give either "points" or "alpha"`)
	case d.has("length") && d.length < 1:
		return nil, fmt.Errorf("length %d is not positive", d.length)
	case d.length > check.MaxLength:
		return nil, check.Exceeded("the length", check.MaxLength)
	}
	return d, d.checkConventions()
}

// within names the place of an error, if there is one.
func within(place string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}

func (d *description) readKey(key string) (err error) {
	switch key {
	case "field":
		if d.peek() == '{' {
			return d.keyed(fieldKeys, func(key string) error { return within(key, d.readFieldKey(key)) })
		}
		if d.short, err = d.str(); err == nil && d.short == "" {
			err = errors.New("the name is empty")
		}
	case "family":
		var name string
		if name, err = d.str(); err == nil {
			d.family, err = parseFamily(name)
		}
	case "order":
		d.order, err = d.integer()
	case "dimension":
		d.dimension, err = d.integer()
	case "length":
		d.length, err = d.integer()
	case "first_root":
		d.firstRoot, err = d.integer()
	case "lowest_first":
		d.lowestFirst, err = d.boolean()
	case "systematic":
		d.systematic, err = d.boolean()
	default:
		_, err = d.raw()
	}
	return err
}

func (p *parser) str() (string, error) {
	text, err := p.scalar()
	return strings.TrimSpace(string(text)), err
}

func (d *description) readFieldKey(key string) error {
	switch key {
	case "characteristic":
		p, err := d.whole()
		if err != nil {
			return err
		}
		if !p.IsUint64() {
			return errors.New("it must be 0, or a prime below the limit of 2^64")
		}
		d.characteristic = p.Uint64()
		return nil
	case "polynomials":
		return d.items(func(i int) error {
			if i == check.MaxDegree {
				return check.Exceeded("their number", check.MaxDegree)
			}
			text, err := d.str()
			d.polynomials = append(d.polynomials, text)
			return err
		})
	}
	if d.peek() == '"' {
		word, err := d.str()
		if d.wholeGroup = strings.EqualFold(word, "all"); err == nil && !d.wholeGroup {
			err = errors.New(`expected a list, or "all"`)
		}
		return err
	}
	d.automorphisms = []map[string]string{}
	return d.items(func(i int) error {
		if i == check.MaxDegree {
			return check.Exceeded("their number", check.MaxDegree)
		}
		images := map[string]string{}
		d.automorphisms = append(d.automorphisms, images)
		if d.peek() == '"' {
			image, err := d.str()
			d.loneImages = append(d.loneImages, loneImage{i, image})
			return err
		}
		return d.members(func(key []byte) (err error) {
			variable := strings.TrimSpace(string(key))
			if _, twice := images[variable]; twice {
				return fmt.Errorf("number %d gives one variable two images", i+1)
			}
			images[variable], err = d.str()
			return err
		})
	})
}

func letters(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func parseFamily(name string) (codes.Family, error) {
	var names []string
	for family := range codes.ReedSolomon + 1 {
		if letters(name) == letters(family.String()) {
			return family, nil
		}
		names = append(names, family.String())
	}
	return 0, phrase.Unknown("name", name, names)
}

func (d *description) isFinite() bool {
	form, _ := expr.CutAssignment(d.short)
	return d.characteristic != 0 || strings.HasPrefix(letters(form), "gf") || strings.HasPrefix(letters(form), "finitefield")
}

func (d *description) build() (code Code, err error) {
	if err := d.nameLoneImages(); err != nil {
		return code, err
	}
	if !d.isFinite() {
		return d.buildOverNumberField()
	}
	var f *finite.Field
	if d.short != "" {
		f, err = finite.Parse(d.short)
	} else {
		f, err = finite.New(d.characteristic, d.polynomials, d.automorphisms)
	}
	if err != nil {
		return code, within("field", err)
	}
	code.Finite, err = buildCode(d, finiteField{f})
	return code, err
}

func buildCode[E Element](d *description, f field[E]) (*codes.Code[E], error) {
	code, err := newCode(d, f)
	if err == nil && d.systematic {
		code, err = code.Systematic()
	}
	if err == nil {
		err = checkSummary(d, code, f.Degree())
	}
	if err != nil {
		return nil, err
	}
	return code, nil
}

func newCode[E Element](d *description, f field[E]) (*codes.Code[E], error) {
	if d.family == codes.ReedMuller {
		return codes.NewReedMuller(f.extension(), d.order)
	}
	points, err := evaluationPoints(d, f)
	if err != nil {
		return nil, err
	}
	if d.family == codes.Gabidulin {
		return codes.NewGabidulin(f.extension(), points, d.dimension)
	}
	return newReedSolomon(d, f, points)
}

func evaluationPoints[E Element](d *description, f field[E]) (points []E, err error) {
	switch {
	case d.has("points"):
		d.at = d.starts["points"]
		var n int
		points, n, err = elements(&d.parser, f, nil, check.MaxLength)
		switch {
		case err != nil:
			return nil, within("points", err)
		case n > check.MaxLength:
			return nil, check.Exceeded("the number of points", check.MaxLength)
		case d.has("length") && d.length != n:
			return nil, fmt.Errorf("the length is %d, but there are %d points", d.length, n)
		}
		return points, nil
	case d.family == codes.Gabidulin:
		if points = f.extension().Basis(); d.length > len(points) {
			return nil, fmt.Errorf("length %d is more than %d, the degree of the extension", d.length, len(points))
		} else if d.has("length") {
			points = points[:d.length]
		}
		return points, nil
	}
	var alpha *E
	if d.has("alpha") {
		d.at = d.starts["alpha"]
		x, err := element(&d.parser, f)
		if err != nil {
			return nil, within("alpha", err)
		}
		alpha = &x
	}
	return f.powers(alpha, d.length)
}
