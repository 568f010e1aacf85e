package reedmuller

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	_ "github.com/rankrm/rankrm/internal/testkit"
	"github.com/rankrm/rankrm/internal/testkit/counting"
)

// record is all that a solver tells of its run, in an order that does not depend on the solver.
type record struct {
	pivots [][2]int
	votes  []string
}

func (*record) Start(uint64)                     {}
func (*record) Matrix([][]int, []string, []bool) {}
func (*record) Minor(int)                        {}
func (r *record) Pivot(i, j int)                 { r.pivots = append(r.pivots, [2]int{i, j}) }

func (r *record) Vote(omega int, columns, choices []int, values []string, winner int) {
	for c, j := range columns {
		r.votes = append(r.votes, fmt.Sprint(omega, j, len(r.pivots), values[choices[c]], choices[c] == winner))
	}
}

// puzzle is an error on a ring of any type, and the monomials at which it is hidden.
type puzzle struct {
	problem solver.Problem[counting.Lanes]
	word    codes.Word[counting.Lanes]
	message []counting.Lanes
}

func distanceOf(group *algebra.Group, g int) int {
	d := 1
	for i, u := range group.Exponents(g) {
		d *= group.Type()[i] - u
	}
	return d
}

// newPuzzle hides an error of the given rank, with more terms along some erased rows and columns.
func newPuzzle(ring *counting.Split, rng *rand.Rand, monomials []int, shape counting.Shape, rank, rows, columns int) puzzle {
	group := ring.Group()
	a, b := ring.Factors(rng, shape, rows+columns+rank), ring.Factors(rng, shape, rows+columns+rank)
	z := puzzle{word: codes.Word[counting.Lanes]{Form: codes.Poly, Elements: ring.Error(a, b), ErasedRowDirections: a[:rows]}}
	z.problem = solver.Problem[counting.Lanes]{
		Field: ring, Monomials: monomials, Distance: group.Order(), DualBasis: func() []counting.Lanes { return b[rows:] },
	}
	for j := range columns {
		z.word.ErasedColumns = append(z.word.ErasedColumns, j)
	}
	for _, g := range monomials {
		z.problem.Distance = min(z.problem.Distance, distanceOf(group, g))
		z.message = append(z.message, ring.Factors(rng, counting.Dense, 1)[0])
		z.word.Elements[g] = ring.Add(z.word.Elements[g], z.message[len(z.message)-1])
	}
	return z
}

func (z puzzle) solve(t require.TestingT, s solver.Solver[counting.Lanes], trace *solver.Tracer[counting.Lanes]) {
	found, err := s.Solve(context.Background(), z.word, trace)
	require.NoError(t, err)
	require.Equal(t, z.message, found.Message)
}

func (z puzzle) trace(t require.TestingT, m solver.Method) *record {
	r := new(record)
	z.solve(t, New(z.problem, m), &solver.Tracer[counting.Lanes]{Observer: r, Field: z.problem.Field, Text: func(x counting.Lanes) string { return fmt.Sprint(x) }})
	slices.Sort(r.votes)
	slices.SortStableFunc(r.pivots, func(p, q [2]int) int { return slices.Compare(p[:], q[:]) })
	return r
}

var testTypes = [][]int{{2, 2, 2}, {2, 2, 2, 2}, {2, 2, 2, 2, 2}, {3, 3}, {4, 3, 2}, {2, 3, 4}, {5, 5}, {4, 1, 4}, {3, 3, 3}, {6, 2}, {17}}

// drawMonomials returns a hyperbolic set, or a part of one that need not be closed under division.
func drawMonomials(t *rapid.T, group *algebra.Group, rng *rand.Rand) (monomials []int, distance int) {
	least, all := rng.IntN(group.Order()), rapid.Bool().Draw(t, "closed under division")
	distance = group.Order()
	for g := range group.Order() {
		if distanceOf(group, g) > least && (all || rng.IntN(2) == 0) {
			monomials, distance = append(monomials, g), min(distance, distanceOf(group, g))
		}
	}
	if monomials == nil {
		monomials = []int{0}
	}
	return monomials, distance
}

func TestLocatorsAgreeWithTheEliminationOnEveryPivotAndVote(t *testing.T) {
	falseVotes := 0
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		ring := counting.NewSplit(testTypes[rng.IntN(len(testTypes))]...)
		monomials, distance := drawMonomials(t, ring.Group(), rng)
		var reused solver.Solver[counting.Lanes]
		for shape := range counting.Shapes {
			erased := rng.IntN(distance) * rng.IntN(2)
			rank, rows := (distance-1-erased)/2, rng.IntN(erased+1)
			if rng.IntN(3) == 0 {
				rank = rng.IntN(rank + 1)
			}
			z := newPuzzle(ring, rng, monomials, shape, rank, rows, erased-rows)
			want := z.trace(t, solver.Paper)
			require.Equal(t, want, z.trace(t, solver.Locators))
			for _, vote := range want.votes {
				if vote[len(vote)-5:] == "false" {
					falseVotes++
				}
			}
			// Without a trace fewer candidates are asked. The solver has seen other words, one of them too far.
			if erased == 0 {
				if reused == nil {
					reused = New(z.problem, solver.Locators)
				}
				far := newPuzzle(ring, rng, monomials, shape, min(ring.Group().Order(), rank+1+rng.IntN(4)), 0, 0)
				_, err := reused.Solve(context.Background(), far.word, nil)
				require.True(t, err == nil || solver.Refused(err), "%v", err)
				z.solve(t, reused, nil)
			} else {
				z.solve(t, New(z.problem, solver.Locators), nil)
			}
		}
	})
	assert.Positive(t, falseVotes)
}
