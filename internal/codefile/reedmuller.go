package codefile

import (
	"fmt"

	"github.com/rankrm/rankrm/codes"
)

func reedMuller[E fmt.Stringer]() family[E] {
	return family[E]{
		keys: []string{"order"}, needs: []string{"order"},
		build:    func(s Source[E]) (*codes.Code[E], error) { return codes.NewReedMuller(s.Field(), s.Whole("order")) },
		describe: func(code *codes.Code[E], file File) { Set(file, "order", code.Order()) },
	}
}
