//go:build !cgo

package yardstick

import _ "github.com/rankrm/rankrm/internal/needcgo" // It stops the build with one message.
