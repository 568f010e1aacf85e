//go:build !cgo

package rankproof

import _ "github.com/rankrm/rankrm/internal/needcgo" // It stops the build with one message.
