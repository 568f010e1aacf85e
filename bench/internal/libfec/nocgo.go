//go:build !cgo

package libfec

import _ "github.com/rankrm/rankrm/internal/needcgo" // It stops the build with one message.
