package records

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/check"
)

var square = Shape{Rows: 2, Columns: 2}

// cut returns the records of a stream of 2-row matrices, each as its line and its text or error.
func cut(r io.Reader, limit int) []string {
	var texts []string
	for record, err := range read(r, square, limit) {
		if err = errors.Join(err, record.Err); err != nil {
			record.Text = []byte(err.Error())
		}
		texts = append(texts, fmt.Sprint(record.Line, ":", strings.TrimSpace(string(record.Text))))
	}
	return texts
}

const unclosed = "the [ that opens the list of words is never closed: the file may be cut short"

var streams = map[string][]string{
	"":                                      nil,
	" \n\n# note\n// note\n,,,\n":           nil,
	"[ ]\n":                                 nil,
	"{}":                                    {"1:{}"},
	"{1}\r\n\r\n{2}\r{3}\n\x1a":             {"1:{1}", "3:{2}", "4:{3}"},
	"\uFEFF{1}\n\uFEFF{2}{3}, {4}":          {"1:{1}", "2:{2}", "2:{3}", "2:{4}"},
	"# a\n{1} # b\n```\n{2}\n":              {"2:{1}", "4:{2}"},
	"[{1},\n {2}]\n[\n{3}]":                 {"1:{1}", "2:{2}", "4:{3}"},
	`{"id":"}\"{"}{2}`:                      {`1:{"id":"}\"{"}`, "1:{2}"},
	`{"id":[{"a":{}},{}]}{2}`:               {`1:{"id":[{"a":{}},{}]}`, "1:{2}"},
	"{\n \"id\":\n {\n }\n}\n{2}":           {"1:{\n \"id\":\n {\n }\n}", "6:{2}"},
	"{\"v\":[[1,2}\n{2}":                    {`1:{"v":[[1,2}`, "2:{2}"},
	"{\"v\":\n{2}":                          {`1:{"v":`, "2:{2}"},
	"{\"id\":\"a}\n{2}":                     {`1:{"id":"a}`, "2:{2}"},
	"{\"id\":\"a\nnot\n{2}":                 {`1:{"id":"a`, "2:not", "3:{2}"},
	"{\n{\"a\":1}":                          {"1:{", `2:{"a":1}`},
	"{1}\n[\n{2}\n]\n[]\n{3}":               {"1:{1}", "2:[", "3:{2}", "4:]", "5:[]", "6:{3}"},
	"[\n{1}\n{2}\n":                         {"2:{1}", "3:{2}", "1:" + unclosed},
	`[{"v":[[1,2],{"v":3},5,{4}]`:           {`1:{"v":[[1,2],`, `1:{"v":3}`, "1:5", "1:{4}"},
	"oops\n[1,2\n{\"v\":1}\n1 2\n":          {"1:oops", "2:[1,2", `3:{"v":1}`, "4:1 2"},
	"{\n}\n \"v\": [\n  1]\n}\n{2}":         {"1:{\n}", "3:\"v\": [\n  1]\n}", "6:{2}"},
	"1,2\n3,4\n\n\n5,6\n7,8\n,\n9,0\n1,2":   {"1:1,2\n3,4", "5:5,6\n7,8", "8:9,0\n1,2"},
	"Run A\n\nx,y\n1,2\n3,4\n\nB\n5 6\n7 8": {"1:Run A\n\nx,y\n1,2\n3,4", "7:B\n5 6\n7 8"},
	"[1 2]\n\n[3 4]\n\n[5 6]\n\n[7 8]\n":    {"1:[1 2]\n\n[3 4]", "5:[5 6]\n\n[7 8]"},
	"1,2\n\n3,4\n5,6\n":                     {"1:1,2", "3:3,4\n5,6"},
	"[[1,2],[3,4]]\n[5,6;7,8]\n{{1,2},{3}}": {"1:[[1,2],[3,4]]", "2:[5,6;7,8]", "3:{{1,2},{3}}"},
	"[[1,2],[3\n[[5,6],\n\n [7,8]]":         {"1:[[1,2],[3", "2:[[5,6],\n\n [7,8]]"},
	"[1,2;3\n[5,6;7,8]":                     {"1:[1,2;3", "2:[5,6;7,8]"},
	"[\n\n1,2\n3,4\n":                       {"1:[", "3:1,2\n3,4"},
	"[1 2\n[3 4]\n\n[5 6]\n[7 8]":           {"1:[1 2\n[3 4]", "4:[5 6]\n[7 8]"},
	"[[[1,2],[3,4]],\n[[5,6],[7,[[8],[9]]]": {"1:[[1,2],[3,4]]", "2:[[5,6],[7,", "2:[[8],[9]]"},
	"1,2\n3,4\n{\"v\":1}":                   {"1:1,2\n3,4", `3:{"v":1}`},
	"a\nb\nc\nd\n\n1,2\n3,4":                {"1:a\nb\nc\nd", "6:1,2\n3,4"},
	"M =\n\n1e3 *\n\n1 2\n3 4":              {"1:M =\n\n1e3 *\n\n1 2\n3 4"},
	"1,2\n3,4\n\nend\n":                     {"1:1,2\n3,4"},
	"1,2\n3,4\n\nx,y\n":                     {"1:1,2\n3,4", "4:x,y"},
	"\x12\x221\x00":                         {"1:−1"},
	"\x22\x12\x001":                         {"1:−1"},
	"1,2\n,\n\n,\n3,4\n":                    {"1:1,2\n,", "4:,\n3,4"},
	"1,2\n,\n,\n3,4\n5,6\n,\n,\n7,8":        {"1:1,2\n,", "4:3,4\n5,6", "7:,\n7,8"},
	"1,2\n,\n3,4\n,\n":                      {"1:1,2\n,\n3,4"},
	"1,2\n,\n\n3,4\n":                       {"1:1,2\n,\n\n3,4"},
	"\t\n1\t2":                              {"1:1\t2"},
	"#N/A,2,3\n4,5,6":                       {"1:#N/A,2,3\n4,5,6"},
	"\x1f\x8b\x08\x00":                      {"0:the gzip data is damaged or cut short: unexpected EOF"},
}

func TestRecords(t *testing.T) {
	for text, want := range streams {
		assert.Equal(t, want, cut(strings.NewReader(text), check.MaxLineBytes), "%q", text)
		assert.Equal(t, want, cut(iotest.OneByteReader(strings.NewReader(text)), check.MaxLineBytes), "%q, byte by byte", text)
	}
}

func TestDebrisStaysWithItsWord(t *testing.T) {
	assert.Equal(t, []string{"1:{1}],2]}", "2:{2}"}, cut(strings.NewReader("{1}],2]}\n{2}"), check.MaxLineBytes))
}

func TestRecordsOutliveTheBuffer(t *testing.T) {
	var want []string
	for i := range 300 {
		want = append(want, fmt.Sprintf("{%s}", strings.Repeat(fmt.Sprint(i%10), i*i%(3*chunk)/20)))
	}
	want = append(want, "{"+strings.Repeat("x", 5*chunk)+"}")
	var texts [][]byte
	for record, err := range Read(strings.NewReader(strings.Join(want, "\r\n")), square) {
		require.NoError(t, err)
		texts = append(texts, record.Text)
	}
	require.Len(t, texts, len(want))
	for i, text := range texts {
		require.Equal(t, want[i], string(text))
	}
}

func TestReleasingARecordSparesTheOthers(t *testing.T) {
	text := func(i int) string { return fmt.Sprintf("{%s}", strings.Repeat(fmt.Sprint(i%10), 9000+i)) }
	var stream strings.Builder
	for i := range 400 {
		stream.WriteString(text(i) + "\n")
	}
	var kept []Record
	for record, err := range Read(strings.NewReader(stream.String()), square) {
		require.NoError(t, err)
		require.Equal(t, text(record.Line-1), string(record.Text))
		if record.Line%50 == 0 {
			kept = append(kept, record)
		} else {
			record.Release()
		}
	}
	require.Len(t, kept, 8)
	for _, record := range kept {
		require.Equal(t, text(record.Line-1), string(record.Text))
	}
}

func TestTheLimitCostsOneWord(t *testing.T) {
	const tooLong = "the length of a word's text in bytes is past the limit of 100"
	for _, n := range []int{200, 3 * chunk} {
		long := strings.Repeat("7", n)
		assert.Equal(t, []string{"1:{1}", "2:" + tooLong, "3:{3}"}, cut(strings.NewReader("{1}\n{"+long+"}\n{3}"), 100))
		assert.Equal(t, []string{"1:" + tooLong, "3:1 2\n3 4"}, cut(strings.NewReader(long+"\n\n1 2\n3 4"), 100))
		assert.Equal(t, []string{"2:{2}"}, cut(strings.NewReader("#"+long+"\n{2}"), 100))
	}
}

func TestAFailedReadIsNoWord(t *testing.T) {
	r := io.MultiReader(strings.NewReader("{1}\n1 2\n{2"), iotest.ErrReader(io.ErrNoProgress))
	assert.Equal(t, []string{"1:{1}", "2:1 2", "0:" + io.ErrNoProgress.Error()}, cut(r, check.MaxLineBytes))
}

func TestAWordDoesNotWaitForTheNext(t *testing.T) {
	for _, text := range []string{`{"v":1}`, "{\n \"v\": 1\n}", `[{"v":1}`, "1 2\n3 4\n\n", "[[1,2],[3,4]]\n", "{1}\r"} {
		r := io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrNoProgress))
		for record, err := range Read(r, square) {
			require.NoError(t, err, text)
			require.NotEmpty(t, record.Text)
			break
		}
	}
}

// FuzzRecords checks that no text keeps a word on a later line from being found.
func FuzzRecords(f *testing.F) {
	for text := range streams {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		const word = `{"id":"last"}`
		cut(strings.NewReader(text), 16)
		found, line := false, 0
		for record, err := range Read(strings.NewReader("    "+text+"\n"+word+"\n"), square) {
			require.NoError(t, err)
			if record.Err == nil {
				require.GreaterOrEqual(t, record.Line, line)
				found, line = string(record.Text) == word, record.Line
			}
		}
		require.True(t, found)
	})
}
