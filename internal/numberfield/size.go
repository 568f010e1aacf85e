package numberfield

import (
	"math/big"
	"math/bits"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// Growth says what the factors in some sums of products do to the other operands.
type Growth struct {
	// Spread is how many coordinates of a product one coordinate of an operand reaches, and Bits how much longer
	// they are than it.
	Spread, Bits int
}

// integerBytes is the memory of a big integer, with its pointer and its first limb.
const integerBytes = 48

// SumBytes estimates the memory of n sums, each of a multiple of every element of v. One long coordinate of v makes
// a long one in every sum, and one long denominator lengthens all the others.
func (f *Field) SumBytes(v []Element, n int, g Growth) int {
	longest, total := 0, 0 // the limbs of the numerators that are held in big integers
	var den commonDenominator
	for _, a := range v {
		for _, x := range a.vector.Big {
			longest, total = max(longest, len(x.Bits())), total+len(x.Bits())
		}
		if a.vector.Den > 1 || !a.vector.IsSmall() {
			den.include(a.vector.Denominator())
		}
	}
	extra := (g.Bits + den.bits()) / 64
	if longest+extra == 0 {
		return 8 * n * f.degree
	}
	terms := 0
	for _, a := range v {
		terms += a.vector.Terms()
	}
	limbs := min(f.degree*longest, g.Spread*total) + min(f.degree, g.Spread*terms)*extra
	return n * (integerBytes*f.degree + 8*limbs)
}

// commonDenominator bounds the length of a least common multiple. It is exact while that is quick, and then takes
// numbers that differ to be coprime.
type commonDenominator struct {
	lcm    *big.Int
	others map[[2]uint64]int // the length of each other number, by its length and its residue
}

func (c *commonDenominator) include(den *big.Int) {
	const quickBits = 1 << 15
	switch {
	case c.lcm == nil:
		c.lcm, c.others = den, map[[2]uint64]int{}
	case c.lcm.Cmp(den) == 0:
	case max(c.lcm.BitLen(), den.BitLen()) <= quickBits:
		c.lcm = rational.LCM(c.lcm, den)
	default:
		residue := new(big.Int).Mod(den, big.NewInt(1<<61-1))
		c.others[[2]uint64{uint64(den.BitLen()), residue.Uint64()}] = den.BitLen() - 1
	}
}

func (c *commonDenominator) bits() (sum int) {
	if c.lcm != nil {
		sum = c.lcm.BitLen() - 1
	}
	for _, length := range c.others {
		sum += length
	}
	return sum
}

// Bits returns ⌊log₂⌋ of a's longest numerator plus that of its denominator. It is about what a factor a adds to the
// length of a product.
func (a Element) Bits() int {
	longest := 1
	for _, x := range a.vector.Small {
		longest = max(longest, bits.Len64(uint64(max(x, -x))))
	}
	for _, x := range a.vector.Big {
		longest = max(longest, x.BitLen())
	}
	return longest - 1 + a.vector.Denominator().BitLen() - 1
}
