package memory

import (
	"math"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

func TestTheTightestControlGroupSetsTheLimit(t *testing.T) {
	root := fstest.MapFS{
		"sys/fs/cgroup/job/memory.max":                   {Data: []byte("1000\n")},
		"sys/fs/cgroup/job/step/memory.max":              {Data: []byte("max\n")},
		"sys/fs/cgroup/memory/memory.limit_in_bytes":     {Data: []byte("3000\n")},
		"sys/fs/cgroup/memory/job/memory.limit_in_bytes": {Data: []byte("2000\n")},
	}
	for groups, want := range map[string]uint64{
		"0::/job/step\n": 1000, "5:cpu:/job\n4:memory:/job\n": 2000, "4:memory:/unmounted\n": 3000, "0::/\n": math.MaxUint64,
	} {
		root["proc/self/cgroup"] = &fstest.MapFile{Data: []byte(groups)}
		assert.Equal(t, want, groupLimit(root), groups)
	}
}
