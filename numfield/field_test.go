package numfield_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/fieldtest"
	"github.com/rankrm/rankrm/internal/tower/towertest"
	"github.com/rankrm/rankrm/numfield"
)

func TestConformance(t *testing.T) {
	for _, sample := range towertest.Samples {
		t.Run(sample.Name, func(t *testing.T) {
			f, err := numfield.New(sample.Polynomials, sample.Automorphisms)
			require.NoError(t, err)
			fieldtest.Extension(t, f)
		})
	}
}
