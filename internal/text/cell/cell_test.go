package cell

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/text/numeral"
)

func valueOf(text string, mark Mark) string {
	if x, ok := Parse([]byte(text), mark); ok {
		return string(numeral.Append(nil, x, false))
	}
	return "text"
}

// Stored parity files depend on these values.
func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"27.70": "277/10", "-.5": "-1/2", "3.": "3", "+4": "4", "−7": "-7", "007": "7", "1e3": "1000", "2.5E-02": "1/40", "-6/4": "-3/2", "0x1F": "31",
		"999999999999999999": "999999999999999999", "9999999999999999999": "9999999999999999999",
		`"1,234.50"`: "2469/2", "1 234": "1234", "1'234'567": "1234567", `="012"`: "12", "'5": "5", "-$3": "-3", "3 €": "3", "3\x80": "3", "(4.00)": "-4", "12.5%": "1/8",
		"np.float64(-1.5)": "-3/2", "1//2": "1/2", "Fraction(-1, 3)": "-1/3", `-\frac{1}{4}`: "-1/4",
	} {
		assert.Equal(t, want, valueOf(text, Point), text)
	}
	for text, want := range map[string]string{"27,70": "277/10", "1.234": "1234", "1.234,5": "2469/2", "1,234": "617/500", "1.5": "text"} {
		assert.Equal(t, want, valueOf(text, Comma), text)
	}
	for _, text := range []string{"", "-", ".", "NA", "Q1", "1st", "1,5", "0,123", "1.2.3", "--1", "(1", "1/0", "2024-01-05", "1/5/2024", "12:30", "12E34567", `"5`, "$5€", "1//0", "Mod(1, 2)"} {
		assert.Equal(t, "text", valueOf(text, Point), text)
	}
}

func TestStyle(t *testing.T) {
	for _, c := range [][3]string{
		{"27.70", "3", "3.00"}, {"27.70", "-1/8", "-0.125"}, {"27.70", "1/3", "1/3"}, {"27.75", "277/10", "27.7"}, {"3.", "0", "0."}, {".5", "1/4", ".25"},
		{"007", "12", "012"}, {`"$1,000.00"`, "1234567", `"$1,234,567.00"`}, {"(4.00)", "-5", "(5.00)"}, {"+1", "2", "+2"}, {"50%", "1/8", "12.5%"},
		{"1.00e+03", "-1/40", "-2.50e-02"}, {"1E5", "0", "0E0"}, {"1/3", "1/2", "1/2"}, {"np.int64(-1)", "5", "np.int64(5)"},
		{"1//2", "-2/3", "-2//3"}, {"Fraction(1, 2)", "-3", "Fraction(-3, 1)"}, {`\frac{1}{2}`, "-1/3", `-\frac{1}{3}`},
		{"0.10", "123456789012345678901234567890/4", "30864197253086419725308641972.50"},
	} {
		x, ok := Parse([]byte(c[1]), Point)
		require.True(t, ok)
		assert.Equal(t, c[2], string(NewStyle([]byte(c[0]), Point).Append(nil, x)), c)
	}
}

func TestWrote(t *testing.T) {
	texts := []string{"0", "-0", "0.0", "5", "-5", "05", "5.", "5.0", "5.00", "5.000", "0.5", ".5", "-0.50", "5.25", "5.250", "5.125", "+5", `"5"`, "5e0", "5.0e0", "1,000", "5%", "1/2"}
	quick := 0
	for _, model := range texts {
		style := NewStyle([]byte(model), Point)
		if style.plain {
			quick++
		}
		for _, text := range texts {
			x, _ := Parse([]byte(text), Point)
			assert.Equal(t, string(style.Append(nil, x)) == text, style.Wrote([]byte(text), &x), "%s in the style of %s", text, model)
		}
	}
	assert.Equal(t, 13, quick)
}

// FuzzStyle checks that a number keeps its value in any style, and with its marks swapped.
func FuzzStyle(f *testing.F) {
	for _, model := range []string{"27.70", `"-$1,000"`, "(5%)", "1.0e-05", "Fraction(1, 2)", "0x1e", "np.float64(1.)"} {
		f.Add(model, "-1234.5")
	}
	f.Fuzz(func(t *testing.T, model, text string) {
		style := NewStyle([]byte(model), Point)
		require.Equal(t, valueOf(model, Point) == "text", style == nil)
		if x, ok := Parse([]byte(text), Point); ok && style != nil {
			swapped := []byte(text)
			SwapMarks(swapped)
			require.Equal(t, valueOf(text, Point), valueOf(string(swapped), Comma))
			if written := valueOf(string(style.Append(nil, x)), Point); written != "text" { // An exponent can outgrow its limit.
				require.Equal(t, valueOf(text, Point), written)
			}
		}
	})
}
