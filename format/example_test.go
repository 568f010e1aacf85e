package format_test

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/format"
	"github.com/rankrm/rankrm/numfield"
)

func Example() {
	code, err := format.ReadCode(strings.NewReader(`{"field": "Q(sqrt2,sqrt3)", "order": 0}`))
	if err != nil {
		log.Fatal(err)
	}
	codec, err := format.NewCodec(code.Number, format.Options{Elements: format.Expression})
	if err != nil {
		log.Fatal(err)
	}
	// The codeword of 1/2 is half the identity matrix. Here its first row is overwritten.
	words := `{"id": "A", "matrix": [[7, 7, 7, 7], [0, 0.5, 0, 0], [0, 0, "1/2", 0], [0, 0, 0, 0.5]]}
{"id": "B", "vector": [1, "a", "b"]}`

	decoder := decode.New(code.Number)
	for record, err := range codec.Words(strings.NewReader(words)) {
		var result decode.Result[numfield.Element]
		if err == nil {
			result, err = decoder.Decode(context.Background(), record.Word)
		}
		if _, err := os.Stdout.Write(codec.AppendResult(nil, record, result, err)); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// {"id":"A","ok":true,"rank":1,"message":["1/2"]}
	// {"id":"B","ok":false,"invalid":true,"reason":"line 2: vector has 3 elements, the code needs 4"}
}
