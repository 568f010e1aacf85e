package decode_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/finite"
)

// A block of a QR code, with bytes in and out: 10 check bytes repair 4 wrong bytes and 2 lost ones.
func Example_bytes() {
	gf256, err := finite.GF(2, 8)
	if err != nil {
		log.Fatal(err)
	}
	field, err := gf256.Bytes()
	if err != nil {
		log.Fatal(err)
	}
	code, err := codes.NewReedSolomonFromRoots(field, codes.Roots[byte]{Alpha: 2, First: 0}, 26, 16)
	if err != nil {
		log.Fatal(err)
	}
	word, err := code.Encode([]byte("sixteen  letters"))
	if err != nil {
		log.Fatal(err)
	}

	copy(word.Elements, "SIXT??")
	word.ErasedColumns = []int{4, 5}
	result, err := decode.New(code).Decode(context.Background(), word)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, %d wrong\n", result.Message, result.Rank)
	// Output: sixteen  letters, 4 wrong
}
