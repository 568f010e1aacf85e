package chart

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func saved(t *testing.T, c Chart, name string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, c.Save(path))
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return data
}

func TestTextStaysText(t *testing.T) {
	c := Chart{Title: "a<b & </svg>", XLabel: "degree", YLabel: "µs", LogX: true, LogY: true, Series: []Series{
		{Name: "<script>", X: []float64{8, 64}, Y: []float64{1, 5000}, Low: []float64{0.5, 4000}, High: []float64{2, 6000}},
		{Name: "N⁴", X: []float64{8, 64}, Y: []float64{1, 4096}, Dashed: true},
	}}
	var svg struct {
		Text []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal(saved(t, c, "c.svg"), &svg))
	assert.Subset(t, svg.Text, []string{c.Title, "degree", "<script>", "N⁴", "8", "16", "64", "1000"})

	_, err := png.Decode(bytes.NewReader(saved(t, c, "c.PNG")))
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^%PDF-.*%%EOF\s*$`, string(saved(t, c, "c.pdf")))
}

func TestOnePointIsEnough(t *testing.T) {
	for _, log := range []bool{false, true} {
		c := Chart{LogX: log, LogY: log, Series: []Series{{Name: "lone", X: []float64{1}, Y: []float64{0.5}}}}
		assert.Contains(t, string(saved(t, c, "c.svg")), "lone")
	}
}

func TestBadChartsAreErrors(t *testing.T) {
	path := filepath.Join(t.TempDir(), "c.svg")
	require.ErrorContains(t, Chart{}.Save("c.gif"), ".svg, .png or .pdf")
	require.ErrorContains(t, Chart{Series: []Series{{X: []float64{1}}}}.Save(path), "length")
	require.ErrorContains(t, Chart{LogY: true, Series: []Series{{X: []float64{1}, Y: []float64{0}}}}.Save(path), "logarithmic")
}
