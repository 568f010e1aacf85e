package codefile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/rankrm/rankrm/codes"
)

func reedSolomon[E fmt.Stringer]() family[E] {
	return family[E]{
		metric: codes.HammingMetric,
		keys:   []string{"dimension", "length", "points", "alpha", "first_root", "lowest_first", "multipliers", "systematic"},
		needs:  []string{"dimension"},
		check:  checkReedSolomon, build: buildReedSolomon[E], describe: describeReedSolomon[E], monomial: powerOfX,
	}
}

func powerOfX(exponent int) string {
	if exponent < 2 {
		return []string{"1", "x"}[exponent]
	}
	return fmt.Sprint("x^", exponent)
}

func checkReedSolomon(s Stated) error {
	switch hasRoots := s.Has("first_root"); {
	case s.Has("points") && !hasZfecPoints(s) && s.Has("alpha"):
		return errors.New(`give either "points" or "alpha"`)
	case s.Switch("lowest_first") && !hasRoots:
		return errors.New(`"lowest_first" needs "first_root"`)
	case hasRoots && (s.Has("points") || s.Has("multipliers")):
		return errors.New(`"first_root" fixes the points and the multipliers, so give neither; "alpha" chooses the roots`)
	case hasRoots && s.Has("systematic") && !s.Switch("systematic"):
		return errors.New(`a code with "first_root" is always systematic`)
	}
	return nil
}

func buildReedSolomon[E fmt.Stringer](s Source[E]) (*codes.Code[E], error) {
	points, err := reedSolomonPoints(s)
	if err != nil {
		return nil, err
	}
	switch k := s.Whole("dimension"); {
	case s.Has("first_root"):
		roots := codes.Roots[E]{Alpha: points[min(1, len(points)-1)], First: s.Whole("first_root"), LowestFirst: s.Switch("lowest_first")}
		return codes.NewReedSolomonFromRoots(s.Field(), roots, len(points), k)
	case s.Has("multipliers"):
		multipliers, n, err := s.Elements("multipliers")
		if err != nil {
			return nil, err
		}
		if n != len(points) {
			return nil, fmt.Errorf("the length is %d, but there are %d multipliers", len(points), n)
		}
		return codes.NewGeneralizedReedSolomon(s.Field(), points, multipliers, k)
	default:
		return codes.NewReedSolomon(s.Field(), points, k)
	}
}

// hasZfecPoints reports whether the points are those of zfec's shards: 0, 1, α, α², ….
func hasZfecPoints(s Stated) bool { return strings.EqualFold(s.Text("points"), "zfec") }

// reedSolomonPoints returns zfec's points, the listed ones, or the powers of alpha.
func reedSolomonPoints[E fmt.Stringer](s Source[E]) ([]E, error) {
	length := s.Whole("length")
	switch {
	case hasZfecPoints(s) && length == 1:
		return make([]E, 1), nil
	case hasZfecPoints(s):
		powers, err := powersOfAlpha(s, max(0, length-1))
		return append(make([]E, 1), powers...), err
	case s.Has("points"):
		return listedPoints(s)
	}
	return powersOfAlpha(s, length)
}

func powersOfAlpha[E fmt.Stringer](s Source[E], n int) ([]E, error) {
	if !s.Has("alpha") {
		return s.Powers(nil, n)
	}
	alpha, err := s.Element("alpha")
	if err != nil {
		return nil, err
	}
	return s.Powers(&alpha, n)
}

func describeReedSolomon[E fmt.Stringer](code *codes.Code[E], file File) {
	describeSizes(code, file)
	if roots, ok := code.Roots(); ok {
		delete(file, "systematic") // The roots imply it.
		Set(file, "alpha", roots.Alpha.String())
		Set(file, "first_root", roots.First)
		if roots.LowestFirst {
			Set(file, "lowest_first", true)
		}
		return
	}
	if multipliers := code.Multipliers(); multipliers != nil {
		Set(file, "multipliers", Texts(multipliers))
	}
	if alpha, ok := code.Alpha(); ok {
		Set(file, "alpha", alpha.String())
	} else {
		Set(file, "points", Texts(code.Points()))
	}
}
