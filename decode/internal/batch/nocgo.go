//go:build !cgo

package batch

import _ "github.com/rankrm/rankrm/internal/needcgo" // It stops the build with one message.
