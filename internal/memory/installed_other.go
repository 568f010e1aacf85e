//go:build !linux

package memory

import (
	"math"

	"golang.org/x/sys/unix"
)

// installed returns the bytes of memory in the machine, if it says so as macOS does.
func installed() uint64 {
	bytes, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return math.MaxUint64
	}
	return bytes
}
