package memory

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sys/unix"
)

const variable = "RANKRM_MEMORY"

// Limit returns the size of the budget in bytes. It is what RANKRM_MEMORY says, or else half of the memory that
// the process may have: the rest is for garbage and for needs too light to count. An error is a bad setting.
func Limit() (int, error) {
	setting := os.Getenv(variable)
	if setting == "" {
		return available() / 2, nil
	}
	digits, shift := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(setting), "B"), "I"), 0
	for i, unit := range []string{"K", "M", "G", "T"} {
		if number, found := strings.CutSuffix(digits, unit); found {
			digits, shift = number, 10*(i+1)
			break
		}
	}
	size, err := strconv.Atoi(digits)
	if err != nil || size <= 0 || size > math.MaxInt>>shift {
		return 0, fmt.Errorf("%s=%s is not a size, such as 512M or 8G", variable, setting)
	}
	return size << shift, nil
}

// available returns the least of the machine's memory, its container's, and the process's resource limits.
var available = sync.OnceValue(func() int {
	least := min(installed(), math.MaxInt)
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_DATA, &limit) == nil {
		least = min(least, limit.Cur)
	}
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) == nil {
		least = min(least, limit.Cur/4*3) // Go and the C library reserve far more addresses than they use.
	}
	return int(least)
})
