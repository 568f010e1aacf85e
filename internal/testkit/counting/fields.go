package counting

import (
	"fmt"

	"github.com/rankrm/rankrm/finite"
)

// TwoGenerators returns GF(2^mn) over GF(2) as a field of type (m, n), for coprime m and n.
// Counts do not depend on the field, and this one is quick to [Wrap] at any degree.
func TwoGenerators(m, n int) (*finite.Field, error) {
	cyclic, err := finite.GF(2, m*n)
	if err != nil {
		return nil, err
	}
	frobenius := func(times int) map[string]string {
		return map[string]string{"a": fmt.Sprint("a^", uint64(1)<<times)}
	}
	return finite.New(2, cyclic.Polynomials(), []map[string]string{frobenius(n), frobenius(m)})
}
