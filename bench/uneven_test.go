package bench

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/numfield"
)

// unevenWord is a message and an error, as matrices to which a benchmark adds long entries. Each column
// is an element.
type unevenWord struct{ message, error [][]*big.Rat }

// uneven times the decoding of one word. It starts from a standard word, whose error has the given
// rank, or from zeros if that is negative.
func (s setting) uneven(b *testing.B, rank int, change func(unevenWord)) timed {
	code, rng := s.newCode(b), rand.New(rand.NewPCG(1, 1))
	field := code.Field().(*numfield.Field)
	message, e := make([]number, code.Dimension()), codes.Word[number]{Elements: make([]number, code.Length())}
	var err error
	if rank >= 0 {
		message, err = code.RandomMessage(rng, 16)
		require.NoError(b, err)
		e, err = code.RandomError(rng, codes.Channel{Rank: rank, Bits: 8})
		require.NoError(b, err)
	}
	u := unevenWord{field.RatMatrix(message), field.RatMatrix(e.Elements)}
	change(u)
	message, err = field.FromRatMatrix(u.message)
	require.NoError(b, err)
	e.Elements, err = field.FromRatMatrix(u.error)
	require.NoError(b, err)
	word, err := code.Encode(message)
	require.NoError(b, err)
	field.AddScaled(word.Elements, field.One(), e.Elements)
	w := workload{code: code, messages: [][]number{message}, words: []codes.Word[number]{word}}
	return whole(1, w.decoding(b, decode.WithMessageOnly()))
}

// garble adds a number to one cell of the error.
func garble(number string) func(unevenWord) {
	x, _ := new(big.Rat).SetString(number)
	return func(u unevenWord) { u.error[5][9].Add(u.error[5][9], x) }
}

// fractions fills the first rows and columns of the error with fractions, with denominators up to 10⁴.
func fractions(rows, columns int) func(unevenWord) {
	return func(u unevenWord) {
		rng := rand.New(rand.NewPCG(2, 2))
		for i, row := range u.error {
			for j, x := range row {
				if i < rows || j < columns {
					x.SetFrac64(rng.Int64N(20_001)-10_000, 1+rng.Int64N(10_000))
				}
			}
		}
	}
}

// longCross multiplies a row and a column of the error, each entry by a random number of 1,024 bits.
func longCross(u unevenWord) {
	rng := rand.New(rand.NewPCG(3, 3))
	for i := range u.error {
		for _, x := range []*big.Rat{u.error[i][9], u.error[5][i]} {
			for range 16 {
				x.Mul(x, new(big.Rat).SetUint64(rng.Uint64()))
			}
		}
	}
}

func longCoordinate(u unevenWord) {
	u.message[5][9].SetInt(new(big.Int).Exp(big.NewInt(3), big.NewInt(646), nil)) // 1,024 bits
}

// BenchmarkUneven takes words in which a few entries are far longer than the others. The yardstick is a
// standard word of the same code, or fmpz_mat_rank on its error.
func BenchmarkUneven(b *testing.B) {
	ordinary := func(s setting, b *testing.B) timed { return s.library(b, decode.WithMessageOnly()) }
	for _, c := range []struct {
		name, code string
		rank       int
		change     func(unevenWord)
		yardstick  func(setting, *testing.B) timed
	}{
		{"zeros-1e100000", "256", -1, garble("1e100000"), ordinary},
		{"zeros-1e10000", "256", -1, garble("1e10000"), ordinary},
		{"cell-1e5000", "64", 14, garble("1e5000"), ordinary},
		{"cell-1e308", "256", 30, garble("1e308"), ordinary},
		{"cell-1e-308", "256", 30, garble("1e-308"), ordinary},
		{"cell-1e12", "256", 30, garble("1e12"), ordinary},
		{"cross", "256", 29, longCross, ordinary},
		{"fraction-columns", "256", 0, fractions(0, 31), setting.flintRank},
		{"fraction-rows", "256", 0, fractions(31, 0), setting.flintRank},
		{"coordinate", "256", 31, longCoordinate, setting.flintRank},
	} {
		target(b, c.name, c.code, func(b *testing.B, s setting) (timed, timed) {
			return s.uneven(b, c.rank, c.change), c.yardstick(s, b)
		})
	}
	b.Run("case=zeros-1e100000/code=512", func(b *testing.B) {
		useCores(b, 1)
		s := setting{field: squareRoots(512), order: 2}
		compare(b, s.uneven(b, -1, garble("1e100000")), ordinary(s, b))
	})
}
