package rows

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// cut returns the cells of a text, with ¦ between them and ¶ after each row, and checks that no byte is lost.
func cut(t *testing.T, text string, d Dialect) string {
	var cells, whole strings.Builder
	s := NewScanner(strings.NewReader(text), d)
	for s.Scan() {
		var row []string
		for j := range s.Cells {
			row = append(row, string(s.Cell(j)))
			whole.WriteString(string(s.Gap(j)) + row[j])
		}
		cells.WriteString(strings.Join(row, "¦") + "¶")
		whole.WriteString(string(s.Gap(len(row))) + string(s.LineEnd))
	}
	require.NoError(t, s.Err())
	require.Equal(t, text, whole.String())
	return cells.String()
}

// Stored parity files depend on these cuts.
var cuts = map[string]string{
	"1, 2,\r\n\n\"a,\n\"\"b\",3\r4":  "1¦2¦¶¶\"a,\n\"\"b\"¦3¶4¶",
	"1,\"2,3\n4,5\n":                 "1¦\"2¦3¶4¦5¶",
	"1,5;2\n3;4,25\n":                "1,5¦2¶3¦4,25¶",
	"May, 2024\na;101,50\nb;20,70\n": "May, 2024¶a¦101,50¶b¦20,70¶",
	"a b\t1\t\t2\n":                  "a b¦1¦¦2¶",
	" 1  2;\n3\t4;\n":                "1¦2¶3¦4¶",
	"1 & 2\\\\3 & 4 \\\\ \r\n":       "1¦2¶3¦4¶",
	"x = [[1, 2],\n [3, ]]\n":        "x =¶1¦2¶3¦¶¶",
	"[1 2\n3 4; 5 6]":                "1¦2¶3¦4¶5¦6¶",
	"matrix(QQ, 2, [1, 2, 3, 4])":    "matrix(QQ, 2,¶1¦2¶3¦4¶¶",
}

func TestCuts(t *testing.T) {
	for text, want := range cuts {
		d, _ := Detect([]byte(text))
		assert.Equal(t, want, cut(t, text, d), text)
	}
}

// A row is cut alike wherever the scanner's buffer ends in it.
func TestBufferEnds(t *testing.T) {
	for text, want := range cuts {
		d, _ := Detect([]byte(text))
		for left := range len(text) {
			assert.Equal(t, want, cut(t, strings.Repeat(" ", sampleBytes-left)+text, d), "%q with %d bytes in the buffer", text, left)
		}
	}
}
