package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// saving is one way in which people and programs save a file.
type saving func(clean string) string

func replacing(pairs ...string) saving { return strings.NewReplacer(pairs...).Replace }

func matching(pattern, with string) saving {
	return func(s string) string { return regexp.MustCompile(pattern).ReplaceAllString(s, with) }
}

func framing(before, after string, inner ...string) saving {
	return func(s string) string { return before + replacing(inner...)(strings.TrimSpace(s)) + after }
}

func labelling(header, labels string) saving {
	return func(s string) string {
		rows := strings.SplitAfter(s, "\n")
		for i, label := range strings.Fields(labels) {
			rows[i] = label + "," + rows[i]
		}
		return header + strings.Join(rows, "")
	}
}

func encoded(e encoding.Encoding) saving {
	return func(s string) string {
		text, err := e.NewEncoder().String(strings.ReplaceAll(s, "\n", "\r\n"))
		must(err)
		return text
	}
}

func indented(s string) string {
	var out bytes.Buffer
	for line := range strings.Lines(s) {
		must(json.Indent(&out, []byte(line), "", "  "))
	}
	return out.String()
}

var anyFile = map[string]saving{
	"byte-order mark":     encoded(unicode.UTF8BOM),
	"UTF-16":              encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16, big-endian":  encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16 with no mark": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"UTF-32":              encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"CR":                  replacing("\n", "\r"),
	"CR CR LF":            replacing("\n", "\r\r\n"),
	"blank lines":         framing("\n \n", "\n\n\n", "\n", "\n\n"),
	"no final newline":    strings.TrimSpace,
	"spaces":              replacing(",", " , ", "\n", " \t\n"),
	"comments":            framing("# exported today\n", "\n// end\n"),
	"Markdown":            framing("```\n", "\n```\n"),
	"end-of-file mark":    framing("", "\r\n\x1a"),
}

var anyWords = map[string]saving{
	"Unicode minus": replacing("-", "−"),
	"leading plus":  matching(`([,[])(\d)`, "$1+$2"),
	"quoted":        matching(`([,[])(-?\d+)`, `$1"$2"`),
	"decimal point": matching(`([,[]-?\d+)`, "$1.00"),
	"exponents": func(s string) string {
		return regexp.MustCompile(`[,[]-?\d+`).ReplaceAllStringFunc(s, func(x string) string {
			n, err := strconv.ParseFloat(x[1:], 64)
			must(err)
			return fmt.Sprintf("%c%.18e", x[0], n)
		})
	},
}

var jsonWords = map[string]saving{
	"indented":        indented,
	"array":           framing("[", "]", "\n", ","),
	"indented array":  func(s string) string { return indented(framing("[", "]", "\n", ",")(s)) },
	"one line":        replacing("\n", ""),
	"trailing commas": replacing("]]}", "],],},"),
	"capital keys":    replacing("matrix", "Matrix"),
}

var bareWords = map[string]saving{
	"semicolons":      replacing(",", ";"),
	"decimal commas":  func(s string) string { return matching(`\d+`, "$0,0")(replacing(",", ";")(s)) },
	"tabs":            replacing(",", "\t"),
	"aligned":         framing("  ", "\n", ",", "   "),
	"title":           framing("Received matrix, run 2\n", "\n"),
	"metadata":        framing("# from the lab\nDate,2024-05-01\n,,,\nc1,c2,c3,c4,c5,c6,c7,c8\n", "\n,,,,\n"),
	"numbered title":  framing("Matrix 1 (8x8)\n", "\nExport 2026-12-21 07:30\n"),
	"spaced title":    framing("RM code [8,4,4]\n\n", "\n\n21.12.2026 07:30\n"),
	"long title":      framing("RM code [8,4,4] of order 1 and type (2,2,2)\n", "\n"),
	"pandas":          labelling(",0,1,2,3,4,5,6,7\n", "0 1 2 3 4 5 6 7"),
	"named index":     labelling("row,c0,c1,c2,c3,c4,c5,c6,c7\n", "1 2 3 4 5 6 7 8"),
	"basis as labels": labelling("", "1 a b ab c ac bc abc"),
	"SageMath, flat":  framing("matrix(QQ, 8, 8, [", "])\n", "\n", ", "),
	"NumPy scalars": func(s string) string {
		return framing("[[", "]]\n", "\n", "], [")(matching(`-?\d+`, "np.int64($0)")(s))
	},
	"legacy code page": framing("Donn\xe9es\n", "\n"),
	"nested lists":     framing("[[", "]]\n", "\n", "],\n ["),
	"SageMath":         framing("[", "]\n", "\n", "]\n[", ",", " "),
	"PARI":             framing("[", "]\n", "\n", "; ", ",", ", "),
	"PARI, printed":    framing("%1 =\n[", "]\n\n", "\n", "]\n\n[", ",", " "),
	"Mathematica":      framing("{{", "}}\n", "\n", "}, {"),
}

func TestWordsAsPeopleSaveThem(t *testing.T) {
	for name, own := range map[string]map[string]saving{"sqrt235.jsonl": jsonWords, "sqrt235.csv": bareWords} {
		clean := sample(t, name)
		want := pipe(t, clean, "decode"+sqrt235)
		require.NotEmpty(t, want)
		for _, savings := range []map[string]saving{anyFile, anyWords, own} {
			for kind, save := range savings {
				assert.NotEqual(t, clean, save(clean), kind)
				got, _, _ := call(t, "decode"+sqrt235, save(clean))
				assert.Equal(t, want, got, "%s: %s", name, kind)
				twice := save(clean) + "\n\n" + save(clean)
				if anyFile[kind] != nil {
					twice = save(clean + "\n" + clean)
				}
				got, _, _ = call(t, "decode"+sqrt235, twice)
				assert.Equal(t, want+want, got, "%s twice: %s", name, kind)
			}
		}
	}
}

func TestASpoiltMatrixKeepsItsPlace(t *testing.T) {
	clean := sample(t, "sqrt235.csv")
	first := func(mark, delimiter string) string {
		return matching(`(?m)^-?\d+`, mark)(replacing(",", delimiter)(clean))
	}
	for _, spoilt := range []string{
		first("#N/A", " ") + "1 2\n", matching(`,-?\d+\n`, ",oops\n")(first("#NV", ",")),
		"M =\n\n   1.0e+03 *\n\n" + clean, "x,1,2,3,y,5,6,7\n" + clean, clean + "x,1,2,3,y,5,6,7\n",
	} {
		out, _, _ := call(t, "decode"+sqrt235, clean+"\n"+spoilt+"\n"+clean)
		list := results(t, out)
		require.Len(t, list, 3, spoilt)
		assert.True(t, list[0].OK && list[1].Invalid && list[2].OK, "%s\n%s", spoilt, out)
	}
}

func TestCodesAsPeopleSaveThem(t *testing.T) {
	clean, path := indented(sample(t, "gabidulin.json")), filepath.Join(t.TempDir(), "code.json")
	want := pipe(t, "", "info --code "+samples+"gabidulin.json")
	for _, savings := range []map[string]saving{anyFile, {"capitals": strings.ToUpper, "small letters": strings.ToLower, "Python": replacing("^", " ** ")}} {
		for kind, save := range savings {
			require.NoError(t, os.WriteFile(path, []byte(save(clean)), 0o666))
			assert.Equal(t, want, pipe(t, "", "info --code "+path), kind)
		}
	}
}

func TestCorrectedMatricesReadBackAsCodewords(t *testing.T) {
	for _, name := range []string{"sqrt235", "gabidulin", "reed-solomon"} {
		code, words := " --code "+samples+name+".json", sample(t, name+".jsonl")
		want, got := results(t, pipe(t, words, "decode"+code)), results(t, pipe(t, words, "decode --format csv"+code, "decode"+code))
		require.Len(t, got, len(want))
		for i := range want {
			assert.Equal(t, result{OK: true, Message: want[i].Message}, got[i])
		}
	}
}
