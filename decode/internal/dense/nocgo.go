//go:build !cgo

package dense

import _ "github.com/rankrm/rankrm/internal/needcgo" // It stops the build with one message.
