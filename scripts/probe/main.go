// Probe builds and runs only if FLINT and GMP can be found by every package that needs them, and
// Antic too on FLINT 2. scripts/install-flint.sh runs it.
package main

import (
	"log"
	"math/big"

	_ "github.com/ncw/gmp" // It has search paths of its own.

	"github.com/rankrm/rankrm/cflint"
)

func main() {
	log.SetFlags(0)
	if _, err := cflint.NewNumberField([]*big.Int{big.NewInt(1), big.NewInt(0), big.NewInt(1)}); err != nil {
		log.Fatal(err)
	}
}
