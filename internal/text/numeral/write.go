package numeral

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/rankrm/rankrm/internal/arith/rational"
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

// AppendEntry is [Append] for entry i of a vector, and quicker for a small integer.
func AppendEntry(dst []byte, v *rational.Vector, i int, quote bool) []byte {
	if v.Den == 1 {
		if x := v.Small[i]; uint64(x) < 10 {
			return append(dst, '0'+byte(x))
		} else if -1e8 < x && x < 1e8 {
			return appendEight(dst, x)
		}
	}
	return Append(dst, Entry(*v, i), quote)
}

// appendEight writes a non-zero integer of up to eight digits. It undoes [eight], splitting fours
// into pairs and pairs into digits all at once.
func appendEight(dst []byte, x int64) []byte {
	dst = append(dst, '-')[:len(dst)+int(uint64(x)>>63)]
	u := uint64(max(x, -x))
	fours := u/10000 | u%10000<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f0000007f
	pairs := hundreds | (fours-100*hundreds)<<16
	tens := pairs * 103 >> 10 & 0x000f000f000f000f
	digits := tens | (pairs-10*tens)<<8
	zeros := bits.TrailingZeros64(digits) / 8
	return binary.LittleEndian.AppendUint64(dst, (digits|0x3030303030303030)>>(8*zeros))[:len(dst)+8-zeros]
}

// AppendVector writes v, which has n > 0 entries or is empty, as a JSON list.
func AppendVector(dst []byte, v rational.Vector, n int) []byte {
	dst = append(dst, '[')
	for i := range n {
		dst = append(AppendEntry(dst, &v, i, true), ',')
	}
	dst[len(dst)-1] = ']'
	return dst
}
