package cli

import (
	"compress/flate"
	"io"
)

// packedSize estimates the size of a stream once compressed with gzip. Compressing all of a long table would
// take longer than protecting it, so this compresses the start of each stretch.
type packedSize struct {
	total, sampled int64
	packed         countingWriter
	packer         *flate.Writer
}

const (
	stretchBytes = 8 << 20
	sampleBytes  = 128 << 10
	// gzipFraming is the length of gzip's header and trailer.
	gzipFraming = 18
)

func (s *packedSize) add(p []byte) {
	if s.packer == nil {
		s.packed.w = io.Discard
		s.packer, _ = flate.NewWriter(&s.packed, flate.DefaultCompression) // Only a bad level is an error.
	}
	if s.total%stretchBytes < sampleBytes {
		_, _ = s.packer.Write(p) // Nothing can fail.
		s.sampled += int64(len(p))
	}
	s.total += int64(len(p))
}

// estimate ends the stream, which must not be empty.
func (s *packedSize) estimate() int64 {
	_ = s.packer.Close()
	return gzipFraming + int64(float64(s.packed.n)/float64(s.sampled)*float64(s.total))
}
