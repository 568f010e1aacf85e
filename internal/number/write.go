package number

import (
	"math/big"
	"strconv"

	"github.com/rankrm/rankrm/internal/rational"
)

// Entry returns entry i of a vector. An empty vector stands for zeros.
func Entry(v rational.Vector, i int) Number {
	switch {
	case v.Len() == 0:
		return Number{Den: 1}
	case v.IsSmall():
		return Number{Num: v.Small[i], Den: v.Den}
	}
	return Number{BigNum: v.Big[i], BigDen: v.BigDen}
}

// Reduced returns x in lowest terms, and in machine words if it then fits.
func (x Number) Reduced() Number {
	if x.BigNum == nil {
		if x.Den != 1 {
			g := rational.GCD(x.Num, x.Den)
			x.Num, x.Den = x.Num/g, x.Den/g
		}
		return x
	}
	if x.BigDen.BitLen() > 1 {
		g := new(big.Int).GCD(nil, nil, x.BigNum, x.BigDen)
		x.BigNum, x.BigDen = new(big.Int).Quo(x.BigNum, g), new(big.Int).Quo(x.BigDen, g)
	}
	if max(x.BigNum.BitLen(), x.BigDen.BitLen()) < 64 {
		return Number{Num: x.BigNum.Int64(), Den: x.BigDen.Int64(), Decimal: x.Decimal}
	}
	return x
}

// Append writes x in lowest terms. If quote is set, it is a JSON string unless it
// is an integer below 2⁵³ in magnitude.
func Append(dst []byte, x Number, quote bool) []byte {
	x = x.Reduced()
	quote = quote && (x.BigNum != nil || x.Den != 1 || max(x.Num, -x.Num) >= 1<<53)
	if quote {
		dst = append(dst, '"')
	}
	if x.BigNum != nil {
		if dst = x.BigNum.Append(dst, 10); x.BigDen.BitLen() > 1 {
			dst = x.BigDen.Append(append(dst, '/'), 10)
		}
	} else if dst = strconv.AppendInt(dst, x.Num, 10); x.Den != 1 {
		dst = strconv.AppendInt(append(dst, '/'), x.Den, 10)
	}
	if quote {
		dst = append(dst, '"')
	}
	return dst
}

// AppendVector writes v, which has n > 0 entries or is empty, as a JSON list.
func AppendVector(dst []byte, v rational.Vector, n int) []byte {
	dst = append(dst, '[')
	for i := range n {
		if v.Den == 1 && uint64(v.Small[i]) < 10 {
			dst = append(dst, '0'+byte(v.Small[i]), ',')
		} else {
			dst = append(Append(dst, Entry(v, i), true), ',')
		}
	}
	dst[len(dst)-1] = ']'
	return dst
}
