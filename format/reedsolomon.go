package format

import (
	"errors"
	"fmt"
	"strings"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/check"
)

// conventions is what a code file says of how a message stands in its codeword.
type conventions struct {
	firstRoot               int
	lowestFirst, systematic bool
}

func (p *parser) boolean() (bool, error) {
	text, err := p.str()
	if value := strings.EqualFold(text, "true"); err != nil || value || strings.EqualFold(text, "false") {
		return value, err
	}
	return false, errors.New("expected true or false")
}

// checkConventions refuses keys that contradict each other.
func (d *description) checkConventions() error {
	switch hasRoots := d.has("first_root"); {
	case d.lowestFirst && !hasRoots:
		return errors.New(`"lowest_first" needs "first_root"`)
	case hasRoots && (d.has("points") || d.has("multipliers")):
		return errors.New(`"first_root" fixes the points and the multipliers, so give neither; "alpha" chooses the roots`)
	case hasRoots && d.has("systematic") && !d.systematic:
		return errors.New(`a code with "first_root" is always systematic`)
	}
	return nil
}

// newReedSolomon returns the code on the given points, which with "first_root" are the powers of alpha.
func newReedSolomon[E Element](d *description, f field[E], points []E) (*codes.Code[E], error) {
	switch {
	case d.has("first_root"):
		roots := codes.Roots[E]{Alpha: points[min(1, len(points)-1)], First: d.firstRoot, LowestFirst: d.lowestFirst}
		return codes.NewReedSolomonFromRoots(f.extension(), roots, len(points), d.dimension)
	case d.has("multipliers"):
		d.at = d.starts["multipliers"]
		multipliers, n, err := elements(&d.parser, f, nil, check.MaxLength)
		if err != nil {
			return nil, within("multipliers", err)
		}
		if n != len(points) {
			return nil, fmt.Errorf("the length is %d, but there are %d multipliers", len(points), n)
		}
		return codes.NewGeneralizedReedSolomon(f.extension(), points, multipliers, d.dimension)
	}
	return codes.NewReedSolomon(f.extension(), points, d.dimension)
}
