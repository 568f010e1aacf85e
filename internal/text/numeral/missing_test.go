package numeral

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMissingCells(t *testing.T) {
	for _, cell := range []string{
		"", " \t", "?", "NA", "n/a", " nan ", "NULL", "None",
		"#N/A", "#n/a", "#REF!", "#DIV/0!", "#NAME?", "#NV", "#¡VALOR!", "#ЗНАЧ!", "#Н/Д", "####", "Err:502",
	} {
		assert.True(t, IsMissing([]byte(cell)), cell)
	}
	for _, cell := range []string{"0", "-", "??", "nano", "inf", "#", "#1", "#note", "# N/A", "1/0", "NA NA"} {
		assert.False(t, IsMissing([]byte(cell)), cell)
	}
}
