//go:build !cgo

package gf2

import _ "github.com/rankrm/rankrm/internal/needcgo" // It stops the build with one message.
