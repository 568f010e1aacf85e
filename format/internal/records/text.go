package records

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// NewReader returns the text of r in UTF-8, with a line feed at the end of each line. It knows UTF-16
// and UTF-32 by their first bytes, and leaves any byte-order mark in place.
func NewReader(r io.Reader) (io.Reader, error) {
	// Reads larger than this small buffer bypass it.
	buffered := bufio.NewReaderSize(r, 16)
	head, err := buffered.Peek(2)
	if err == nil && (head[0] != '{' && head[0] != '[' || head[1] == 0) {
		head, err = buffered.Peek(4)
	}
	if errors.Is(err, io.EOF) {
		return &lineFeeds{r: bytes.NewReader(head)}, nil
	} else if err != nil {
		return nil, err
	}
	for magic, kind := range map[string]string{
		"\x1f\x8b": "compressed with gzip: unpack it first", "\x28\xb5\x2f\xfd": "compressed with zstd: unpack it first",
		"PK\x03\x04": "a zip archive or a spreadsheet: save it as CSV", "\xd0\xcf\x11\xe0": "a spreadsheet: save it as CSV",
		"\x93NUM": "a NumPy array: save it with numpy.savetxt", "\x00\x00\x00\x00": "binary",
	} {
		if bytes.HasPrefix(head, []byte(magic)) {
			return nil, fmt.Errorf("the input is not text; it is %s", kind)
		}
	}
	if e := wideEncoding(head); e != nil {
		return &lineFeeds{r: e.NewDecoder().Reader(buffered)}, nil
	}
	return &lineFeeds{r: buffered}, nil
}

// wideEncoding tells an encoding by its byte-order mark, or by the zeros of an ASCII character among the first two.
func wideEncoding(head []byte) encoding.Encoding {
	switch {
	case len(head) < 4:
		return nil
	case head[2] == 0 && head[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head[0] == 0 && head[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[0] == 0xfe && head[1] == 0xff:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case head[0] == 0xff && head[1] == 0xfe || head[1] == 0 || head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[0] == 0 || head[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// lineFeeds turns CR and CR LF into LF.
type lineFeeds struct {
	r       io.Reader
	afterCR bool
}

func (l *lineFeeds) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	kept := 0
	for rest := p[:n]; len(rest) > 0; {
		if l.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var line []byte
		line, rest, l.afterCR = bytes.Cut(rest, []byte("\r"))
		if kept += copy(p[kept:], line); l.afterCR {
			p[kept] = '\n'
			kept++
		}
	}
	return kept, err
}
