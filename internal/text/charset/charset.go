// Package charset turns a file, however it was saved, into UTF-8 text with line feeds.
//
// [NewReader] does all of it. A caller that also takes binary formats, or that must write a file back
// as it was, calls [Unpack], [Detect] and [LineFeeds] in turn. None of them waits for more input than
// it needs, so they can read from a program that awaits an answer.
package charset

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ByteOrderMark is the mark as it appears in UTF-8. Readers leave it in place.
const ByteOrderMark = "\uFEFF"

// NewReader returns the text of r in UTF-8, with a line feed at the end of each line.
func NewReader(r io.Reader) (io.Reader, error) {
	data, head, err := Unpack(r)
	if err != nil {
		return nil, err
	}
	return Text(data, head)
}

// Text is [NewReader] for the results of [Unpack].
func Text(data io.Reader, head []byte) (io.Reader, error) {
	e, err := Detect(head)
	if err != nil {
		return nil, err
	}
	if e != nil {
		data = e.NewDecoder().Reader(data)
	}
	return LineFeeds(data), nil
}

const gzipMagic = "\x1f\x8b"

// Unpack returns the bytes of r, unpacked if they are compressed with gzip, and a copy of the first few.
func Unpack(r io.Reader) (data io.Reader, head []byte, err error) {
	data, head, err = peek(r)
	if err != nil || !bytes.HasPrefix(head, []byte(gzipMagic)) {
		return data, head, err
	}
	unpacked, err := gzip.NewReader(data)
	if err != nil {
		return nil, nil, gzipError(err)
	}
	return peek(gzipReader{unpacked})
}

// gzipReader names the cause of a failure, which would otherwise be a bare "unexpected EOF".
type gzipReader struct{ r *gzip.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error { return fmt.Errorf("the gzip data is damaged or cut short: %w", err) }

// peek returns a reader of all of r, and its first four bytes, or two if they show JSON in UTF-8.
func peek(r io.Reader) (data io.Reader, head []byte, err error) {
	// Reads larger than this small buffer bypass it.
	buffered := bufio.NewReaderSize(r, 16)
	head, err = buffered.Peek(2)
	if err == nil && (head[0] != '{' && head[0] != '[' || head[1] == 0) {
		head, err = buffered.Peek(4)
	}
	if errors.Is(err, io.EOF) {
		return bytes.NewReader(head), head, nil
	}
	return buffered, bytes.Clone(head), err
}

// binaryKinds describes files that are not text, by their first bytes.
var binaryKinds = map[string]string{
	gzipMagic:          "compressed with gzip twice: unpack it first",
	"\x28\xb5\x2f\xfd": "compressed with zstd: unpack it first",
	"\xfd7zX":          "compressed with xz: unpack it first",
	"PK\x03\x04":       "a zip archive or a spreadsheet: save a sheet as CSV, and an array with numpy.save, not savez",
	"\xd0\xcf\x11\xe0": "a spreadsheet: save it as CSV",
	"\x93NUM":          "a NumPy array",
	"\x00\x00\x00\x00": "binary",
}

// Detect returns the encoding of a file that starts with head: UTF-16, UTF-32, or nil for UTF-8. The
// encoding neither drops nor adds a byte-order mark. For a known kind of binary file it returns an error.
func Detect(head []byte) (encoding.Encoding, error) {
	for magic, kind := range binaryKinds {
		if bytes.HasPrefix(head, []byte(magic)) {
			return nil, fmt.Errorf("the input is not text; it is %s", kind)
		}
	}
	return wideEncoding(head), nil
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

// LineFeeds returns a reader that turns CR and CR LF into LF.
func LineFeeds(r io.Reader) io.Reader { return &lineFeeds{r: r} }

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
		kept += copy(p[kept:], line)
		if l.afterCR {
			p[kept] = '\n'
			kept++
		}
	}
	return kept, err
}
