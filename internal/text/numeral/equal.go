package numeral

import (
	"math/big"
	"math/bits"
)

// Equal reports whether two numbers have the same value, in lowest terms or not.
func Equal(x, y Number) bool {
	if x.BigNum == nil && y.BigNum == nil {
		leftHigh, leftLow := bits.Mul64(uint64(max(x.Num, -x.Num)), uint64(y.Den))
		rightHigh, rightLow := bits.Mul64(uint64(max(y.Num, -y.Num)), uint64(x.Den))
		return leftLow == rightLow && leftHigh == rightHigh && (x.Num < 0) == (y.Num < 0)
	}
	xNum, xDen := x.Ints()
	yNum, yDen := y.Ints()
	return new(big.Int).Mul(xNum, yDen).Cmp(new(big.Int).Mul(yNum, xDen)) == 0
}
