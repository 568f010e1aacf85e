package codefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/check"
)

// Stated is a code file that has been read, but for its elements. The errors of its methods name the key.
type Stated interface {
	Family() codes.Family
	Has(key string) bool
	// Whole and Switch return the value of a key of that [Kind], which is 0 or false if it is absent.
	Whole(key string) int
	Switch(key string) bool
	// Integer and Items read the value of any other key that is there.
	Integer(key string) (int, error)
	Items(key string) ([]Item, error)
	// Text returns the value of a key if that is one string, and otherwise "".
	Text(key string) string
}

// Item is one entry of a list: a text or a number, or else a list of integers.
type Item struct {
	Text     string
	Integers []int // not nil for a list
}

// Source is a code file together with its field.
type Source[E fmt.Stringer] interface {
	Stated
	Field() algebra.Extension[E]
	Element(key string) (E, error)
	// Elements returns a list and its length. It is cut off at check.MaxLength.
	Elements(key string) (list []E, length int, err error)
	// Powers returns the first n of 1, α, α², …, or all of them if n is 0. A nil α is the default one.
	Powers(alpha *E, n int) ([]E, error)
}

// family is how a code file spells the codes of one family.
type family[E fmt.Stringer] struct {
	metric codes.Metric
	// keys are its own. One of needs is required, and the first of those that is there chooses the code.
	keys, needs []string
	// check, if there is one, refuses keys that contradict each other.
	check    func(s Stated) error
	build    func(s Source[E]) (*codes.Code[E], error)
	describe func(code *codes.Code[E], file File)
	// monomial names a monomial. If it is nil, that is an element of G.
	monomial func(exponent int) string
}

func familyOf[E fmt.Stringer](f codes.Family) family[E] {
	return []func() family[E]{
		codes.ReedMuller: reedMuller[E], codes.Gabidulin: gabidulin[E], codes.ReedSolomon: reedSolomon[E],
		codes.Monomial: monomial[E], codes.MonomialDual: monomialDual[E],
	}[f]()
}

// Metric returns the metric of a family's codes.
func Metric[E fmt.Stringer](f codes.Family) codes.Metric { return familyOf[E](f).metric }

// Families returns the name of each [codes.Family] that a file can have, in order.
func Families() (names []string) {
	for f := range codes.MonomialDual + 1 {
		names = append(names, f.String())
	}
	return names
}

// Build returns the code of a file. It checks the keys before it opens the field, which can be slow.
func Build[E fmt.Stringer](stated Stated, open func() (Source[E], error)) (*codes.Code[E], error) {
	f := familyOf[E](stated.Family())
	if err := f.checkKeys(stated); err != nil {
		return nil, err
	}
	s, err := open()
	if err != nil {
		return nil, err
	}
	code, err := f.build(s)
	if err == nil && s.Has("basis") {
		code, err = withBasis(s, code)
	}
	if err == nil && s.Switch("systematic") {
		code, err = code.Systematic()
	}
	if err == nil {
		code, err = wrap(s, code)
	}
	if err == nil {
		err = f.checkFacts(s, code)
	}
	if err != nil {
		return nil, err
	}
	if s.Switch("dual") {
		return code.Dual()
	}
	return code, nil
}

// chooser returns the required key that chooses the code, or "".
func (f family[E]) chooser(s Stated) string {
	if i := slices.IndexFunc(f.needs, s.Has); i >= 0 {
		return f.needs[i]
	}
	return ""
}

func (f family[E]) checkKeys(s Stated) error {
	for _, key := range Keys {
		// A key that would choose a code of another family is taken for a description only if this one is complete.
		describes := key.Describes && (key.Usage == "" || f.chooser(s) != "")
		if s.Has(key.Name) && !describes && !slices.Contains(f.keys, key.Name) && !slices.Contains(commonKeys, key.Name) {
			return fmt.Errorf("the family is %v, which takes no %q; it takes %s", s.Family(), key.Name, strings.Join(f.keys, ", "))
		}
	}
	switch length := s.Whole("length"); {
	case !s.Has("field"):
		return errors.New(`the code needs a "field"`)
	case f.chooser(s) == "":
		return fmt.Errorf(`a %v code needs its "%s"`, s.Family(), strings.Join(f.needs, `" or its "`))
	case s.Has("length") && length < 1:
		return fmt.Errorf("length %d is not positive", length)
	case length > check.MaxLength:
		return check.Exceeded("the length", check.MaxLength)
	case f.check != nil:
		return f.check(s)
	}
	return nil
}

// listedPoints returns the elements of the key "points".
func listedPoints[E fmt.Stringer](s Source[E]) ([]E, error) {
	points, n, err := s.Elements("points")
	switch {
	case err != nil:
		return nil, err
	case n > check.MaxLength:
		return nil, check.Exceeded("the number of points", check.MaxLength)
	case s.Has("length") && s.Whole("length") != n:
		return nil, fmt.Errorf("the length is %d, but there are %d points", s.Whole("length"), n)
	}
	return points, nil
}

// listedBasis returns the elements of the key "basis".
func listedBasis[E fmt.Stringer](s Source[E]) ([]E, error) {
	basis, n, err := s.Elements("basis")
	if degree := s.Field().(Presented).Degree(); err == nil && n != degree {
		err = fmt.Errorf("the basis has %d elements, but the field has degree %d over the prime field", n, degree)
	}
	return basis, err
}

func withBasis[E fmt.Stringer](s Source[E], code *codes.Code[E]) (*codes.Code[E], error) {
	basis, err := listedBasis(s)
	if err != nil {
		return nil, err
	}
	return code.WithBasis(basis)
}
