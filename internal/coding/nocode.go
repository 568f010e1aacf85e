package coding

import "errors"

// ErrNoCode is what every package returns when it is given a nil or zero Code.
var ErrNoCode = errors.New("the code is nil, or was not made by a constructor")
