//go:build !cgo

package completion

import _ "github.com/rankrm/rankrm/internal/needcgo" // It stops the build with one message.
