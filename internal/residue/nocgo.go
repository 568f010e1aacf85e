//go:build !cgo

package residue

import _ "github.com/rankrm/rankrm/internal/needcgo" // It stops the build with one message.
