// Package chart draws line charts as SVG, PNG or PDF files.
package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Chart is a set of curves on one pair of axes, with a legend to their right.
type Chart struct {
	Title, XLabel, YLabel string
	// A logarithmic axis needs positive values.
	LogX, LogY bool
	Series     []Series
}

// Series is a curve through the points (X[i], Y[i]).
type Series struct {
	Name string
	X, Y []float64
	// Low and High, if given, are the ends of an error bar at each point.
	Low, High []float64
	// Dashed marks a line of reference, which has no dots.
	Dashed bool
}

const (
	axesWidth, height = 480, 320
	margin            = 10
)

// Okabe and Ito's colours, which stay distinct to colour-blind readers.
var (
	colours = []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}}
	glyphs  = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.CrossGlyph{}}
	dashes  = [][]vg.Length{{6, 3}, {2, 2}, {8, 3, 2, 3}}
)

// CheckName returns an error unless [Chart.Save] knows the file's extension.
func CheckName(path string) error {
	if !slices.Contains([]string{".svg", ".png", ".pdf"}, strings.ToLower(filepath.Ext(path))) {
		return fmt.Errorf("%s: the name of a chart must end in .svg, .png or .pdf", path)
	}
	return nil
}

// Save draws the chart in the format that the file's extension names.
func (c Chart) Save(path string) error {
	if err := CheckName(path); err != nil {
		return err
	}
	p, legend, err := c.plot()
	if err != nil {
		return err
	}
	legendWidth := legend.ThumbnailWidth + 2*margin
	for _, s := range c.Series {
		legendWidth = max(legendWidth, legend.ThumbnailWidth+2*margin+legend.TextStyle.Width(s.Name))
	}
	width := max(axesWidth, p.Title.TextStyle.Width(c.Title)+2*margin) + legendWidth
	var canvas vg.CanvasWriterTo = vgsvg.New(width, height)
	switch strings.ToLower(filepath.Ext(path)) {
	case ".pdf":
		canvas = vgpdf.New(width, height)
	case ".png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(144))}
	}
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	p.Draw(draw.Crop(page, margin, -legendWidth-margin, margin, -margin))
	legend.Draw(draw.Crop(page, width-legendWidth, 0, 0, -4*margin))

	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return err
	}
	// Name fonts of the same widths, for viewers that lack Liberation.
	picture := bytes.ReplaceAll(file.Bytes(), []byte("font-family:Liberation Sans;"), []byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif;"))
	return os.WriteFile(path, picture, 0o666)
}

func (c Chart) plot() (*plot.Plot, plot.Legend, error) {
	p, legend := plot.New(), plot.NewLegend()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = c.Title, c.XLabel, c.YLabel
	sans := font.Font{Typeface: "Liberation", Variant: "Sans"}
	p.Title.TextStyle.Font, p.Title.Padding = font.From(sans, 13), margin
	legend.TextStyle.Font, legend.Top, legend.Left, legend.Padding = font.From(sans, 10), true, true, 4
	for axis, log := range map[*plot.Axis]bool{&p.X: c.LogX, &p.Y: c.LogY} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = font.From(sans, 11), font.From(sans, 10)
		axis.Tick.Marker = plot.TickerFunc(linearTicks)
		if log {
			axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
		}
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{225}, color.Gray{225}
	p.Add(grid)
	var curves, references int
	for _, s := range c.Series {
		if err := c.check(s); err != nil {
			return nil, legend, err
		}
		line, dots, err := plotter.NewLinePoints(s)
		if err != nil {
			return nil, legend, fmt.Errorf("series %q: %w", s.Name, err)
		}
		if s.Dashed {
			line.Color, line.Dashes = color.Gray{90}, dashes[references%len(dashes)]
			references++
			p.Add(line)
			legend.Add(s.Name, line)
			continue
		}
		line.Color, line.Width = colours[curves%len(colours)], 1.5
		dots.Color, dots.Shape, dots.Radius = line.Color, glyphs[curves%len(glyphs)], 2.5
		curves++
		p.Add(line, dots)
		legend.Add(s.Name, line, dots)
		if s.Low != nil {
			bars, err := plotter.NewYErrorBars(s)
			if err != nil {
				return nil, legend, fmt.Errorf("series %q: %w", s.Name, err)
			}
			bars.Color = line.Color
			p.Add(bars)
		}
	}
	for axis, log := range map[*plot.Axis]bool{&p.X: c.LogX, &p.Y: c.LogY} {
		if log && axis.Min >= axis.Max {
			axis.Min, axis.Max = axis.Min/2, axis.Min*2
		}
	}
	return p, legend, nil
}

func (c Chart) check(s Series) error {
	if len(s.X) == 0 || len(s.X) != len(s.Y) || len(s.Low) != len(s.High) || s.Low != nil && len(s.Low) != len(s.Y) {
		return fmt.Errorf("series %q is empty, or its lists differ in length", s.Name)
	}
	if c.LogX && slices.Min(s.X) <= 0 || c.LogY && slices.Min(slices.Concat(s.Y, s.Low)) <= 0 {
		return fmt.Errorf("series %q has a value that a logarithmic axis cannot show", s.Name)
	}
	return nil
}

// Len implements [plotter.XYer].
func (s Series) Len() int { return len(s.X) }

// XY implements [plotter.XYer].
func (s Series) XY(i int) (x, y float64) { return s.X[i], s.Y[i] }

// YError implements [plotter.YErrorer].
func (s Series) YError(i int) (below, above float64) { return s.Y[i] - s.Low[i], s.High[i] - s.Y[i] }

func tick(x float64) plot.Tick {
	return plot.Tick{Value: x, Label: strconv.FormatFloat(x, 'g', 6, 64)}
}

// linearTicks marks at most 13 multiples of 1, 2 or 5 times a power of ten.
func linearTicks(low, high float64) []plot.Tick {
	unit := math.Pow(10, math.Floor(math.Log10((high-low)/12)))
	if low == math.Floor(low) && high == math.Floor(high) && high-low > 1 {
		unit = max(unit, 1)
	}
	step := unit
	for _, factor := range []float64{2, 5, 10} {
		if (high-low)/step > 12 {
			step = factor * unit
		}
	}
	var ticks []plot.Tick
	for i := int(math.Ceil(low / step)); float64(i) <= high/step+1e-9; i++ {
		ticks = append(ticks, tick(float64(i)*step))
	}
	return ticks
}

// logTicks marks the powers of two on a short axis, and those of ten on a long one.
func logTicks(low, high float64) []plot.Tick {
	base := 10.0
	if high/low <= 512 && low >= 1 || high/low < 20 {
		base = 2
	}
	var ticks []plot.Tick
	for e := math.Ceil(math.Log(low)/math.Log(base) - 1e-9); math.Pow(base, e) <= high*(1+1e-9); e++ {
		ticks = append(ticks, tick(math.Pow(base, e)))
	}
	return ticks
}
