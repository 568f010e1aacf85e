package numeral

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/rational"
)

// maxLimbs is the length up to which a number is read and written in plain limbs, in quadratic time.
const maxLimbs = 32

// layout describes an entry that a [List] holds in its limbs: a numerator's magnitude, and then a denominator
// unless that is 1.
type layout int64

func newLayout(numLimbs, denLimbs, minus int) layout {
	return layout(numLimbs<<16 | denLimbs<<1 | minus)
}

// magnitudes returns views of the numerator and the denominator of an entry that is not in l.large. The
// denominator is empty if it is 1. They may use spare.
func (l *List) magnitudes(i int, spare *[2]big.Word) (num, den []big.Word, negative bool) {
	x, d := l.num[i], l.denAt(i)
	if d < 0 {
		form := layout(-d)
		limbs := l.limbs[x:]
		return limbs[:form>>16], limbs[form>>16:][:form&0xffff>>1], form&1 == 1
	}
	spare[0], spare[1] = big.Word(max(x, -x)), big.Word(d)
	return spare[:1], spare[1 : 1+min(d-1, 1)], x < 0
}

func (l *List) denAt(i int) int64 {
	if i < len(l.den) {
		return l.den[i]
	}
	return 1
}

// inLimbs returns an entry that is held in limbs, in storage of its own.
func (l *List) inLimbs(i int) Number {
	num, den, negative := l.magnitudes(i, new([2]big.Word))
	x := Number{BigNum: new(big.Int), BigDen: one}
	rational.SetSigned(x.BigNum, slices.Clone(num), negative)
	if len(den) > 0 {
		x.BigDen = new(big.Int).SetBits(slices.Clone(den))
	}
	return x
}

// limbVector is [List.Vector] for entries of a few limbs, whose common denominator has a few too. For others
// it returns false.
func (l *List) limbVector(n, first, stride int) (_ rational.Vector, ok bool, _ error) {
	var spare [2]big.Word
	total, fractions := 0, false
	for i := range n {
		if l.denAt(first+i*stride) == 0 {
			return rational.Vector{}, false, nil
		}
		num, den, _ := l.magnitudes(first+i*stride, &spare)
		total, fractions = total+len(num), fractions || len(den) > 0
	}
	common := one
	if fractions {
		common, total = l.findFactors(n, first, stride, total)
		if common == nil {
			return rational.Vector{}, false, nil
		}
		if err := l.Budget.Spend(storeCost * float64(l.unspelt)); err != nil {
			return rational.Vector{}, false, err
		}
	}
	nums, limbs := l.Store.Take(n, total)
	for i, z := range nums {
		num, _, negative := l.magnitudes(first+i*stride, &spare)
		size := len(num)
		if fractions && l.factors[i].BitLen() > 1 {
			factor := l.factors[i].Bits()
			size += len(factor)
			clear(limbs[:size])
			for k, c := range factor {
				rational.AddMul(limbs[k:size], num, c)
			}
		} else {
			copy(limbs, num)
		}
		rational.SetSigned(z, limbs[:size:size], negative)
		limbs = limbs[size:]
	}
	return rational.FromBig(nums, common), true, nil
}

// findFactors returns the entries' least common denominator, or nil if that is long, and sets l.factors to its
// quotients by theirs. It adds the limbs of those to total. Most denominators in a vector divide the first
// few, so it takes few greatest common divisors.
func (l *List) findFactors(n, first, stride, total int) (*big.Int, int) {
	l.factors = slices.Grow(l.factors[:0], n)[:n]
	common, stale := one, 0
	divide := func(i int) (exact bool) {
		_, den, _ := l.magnitudes(first+i*stride, &l.spare)
		l.divisor.SetBits(den)
		switch {
		case len(den) == 0:
			l.factors[i].Set(common)
		case l.divisor.Cmp(common) == 0:
			l.factors[i].SetInt64(1)
		default:
			l.factors[i].QuoRem(common, &l.divisor, &l.rest)
			return l.rest.Sign() == 0
		}
		return true
	}
	for i := range n {
		if divide(i) {
			continue
		}
		common, stale = new(big.Int).Set(rational.LCM(common, &l.divisor)), i+1
		if len(common.Bits()) > maxLimbs {
			return nil, 0
		}
	}
	l.unspelt = 0
	for i := range n {
		if i < stale {
			divide(i)
		}
		size := len(l.factors[i].Bits())
		total, l.unspelt = total+size, l.unspelt+size-1
	}
	return common, total
}

// factoring is the scratch space of findFactors.
type factoring struct {
	factors       []big.Int
	divisor, rest big.Int // divisor is only a view
	spare         [2]big.Word
	unspelt       int // the limbs by which the factors lengthen the numerators
}
