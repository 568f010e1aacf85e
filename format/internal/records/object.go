package records

import "bytes"

// object returns the length of the JSON object whose members start at i, with any stray text that
// follows it on its last line.
func (s *scanner) object(i int) int {
	s.isObject = true
	n, closed := s.flatObject(i)
	if !closed {
		n, closed = s.anyObject(i)
	}
	if !closed || s.arrayLine > 0 {
		return n
	}
	// Look only at what has arrived: a writer may await the result before it ends the line.
	if rest := bytes.TrimLeft(s.data[n:], " \t,\x1a"); len(rest) > 0 && bytes.IndexByte([]byte("\n{#/\xef\xc2"), rest[0]) < 0 {
		return s.lineEnd(n)
	}
	return n
}

// flatObject finds the end of an object that is on one line, with no brace or escape inside. It
// looks at the text only through searches that use vector instructions.
func (s *scanner) flatObject(first int) (n int, ok bool) {
	for i := first; ; {
		part, _, closed := bytes.Cut(s.data[i:], []byte("}"))
		if bytes.IndexByte(part, '\n') >= 0 || bytes.IndexByte(part, '{') >= 0 || bytes.IndexByte(part, '\\') >= 0 {
			return 0, false
		}
		i += len(part)
		if closed {
			return i + 1, bytes.Count(s.data[first:i], []byte(`"`))%2 == 0
		}
		if !s.fill() {
			return 0, false
		}
	}
}

// plain marks the bytes that tell nothing about where an object ends.
var plain = func() (table [256]bool) {
	for c := range table {
		table[c] = bytes.IndexByte([]byte("{}\":\n"), byte(c)) < 0
	}
	return table
}()

// anyObject finds the end of an object, or the start of the next word if this one is not closed.
// It counts braces alone, so that a missing square bracket does no harm.
func (s *scanner) anyObject(i int) (n int, closed bool) {
	depth, inID := 1, false
	for ; ; i++ {
		for i < len(s.data) && plain[s.data[i]] {
			i++
		}
		switch s.at(i) {
		case end:
			return i, false
		case '"':
			var ok bool
			i, ok = s.stringEnd(i + 1)
			if !ok && s.lastMark(i+1) == '}' {
				return i + 1, false
			}
		case ':':
			if depth == 1 {
				inID = bytes.HasSuffix(bytes.TrimRight(s.data[:i], " \t"), []byte(`"id"`))
			}
		case '\n':
			// Nothing inside an object starts with a brace or a word, so far to the left.
			next := s.skipSpace(i + 1)
			if c := s.at(next); next-i-1 <= s.objectIndent && (c == '{' || 'a' <= c|0x20 && c|0x20 <= 'z') {
				return i, false
			}
		case '{':
			// An object is the value of a key, or part of an id.
			if before := s.lastMark(i); before != ':' && (!inID || before != '[' && before != ',') {
				return len(bytes.TrimRight(s.data[:i], " \t")), false
			}
			depth++
		case '}':
			depth--
			if depth == 0 {
				return i + 1, true
			}
		}
	}
}

// lastMark returns the last byte before i that is not white space. There is one in every record.
func (s *scanner) lastMark(i int) byte {
	text := bytes.TrimRight(s.data[:i], " \t\n")
	return text[len(text)-1]
}

// stringEnd returns the place of the quote that closes a string, or else of its line's last byte.
func (s *scanner) stringEnd(i int) (last int, closed bool) {
	for escaped := false; ; i++ {
		c := s.at(i)
		if c == end || c == '\n' {
			return i - 1, false
		}
		if c == '"' && !escaped {
			return i, true
		}
		escaped = c == '\\' && !escaped
	}
}

// item returns the length of a member of an array that is not an object: a matrix, if all is well.
func (s *scanner) item() int {
	depth, filled := 0, false
	for i := s.indent; ; i++ {
		switch c := s.at(i); {
		case c == end, i > s.indent && (c == '{' || depth == 0 && (c == ',' || c == ']')):
			return i
		case c == '[':
			if filled && s.at(s.skipLines(i+1)) == '[' {
				return i
			}
			depth++
		case c == ']':
			depth--
			if depth == 0 {
				return i + 1
			}
		case '0' <= c && c <= '9':
			filled = true
		}
	}
}

// opensArray reports whether the bracket at i opens a list of words, and not a matrix.
func (s *scanner) opensArray(i int) bool {
	if s.objects && !s.hadArray {
		return s.at(s.skipSpace(i+1)) == '{'
	}
	i = s.skipLines(i + 1)
	switch s.at(i) {
	case '[':
		return s.at(s.skipLines(i+1)) == '['
	case ']':
		return s.at(s.skipLines(i+1)) == end
	}
	return s.opensObject(i)
}

// opensObject tells a JSON object from lists in braces, such as {{1, 2}, {3, 4}} or {1, 2}.
func (s *scanner) opensObject(i int) bool {
	switch {
	case s.at(i) != '{':
		return false
	case s.at(i+1) == '{':
		return s.at(i+2) == '"'
	case s.at(i+1) == '"' || s.objects || s.arrayLine > 0:
		return true
	}
	i = s.skipLines(i + 1)
	if s.at(i) == '{' {
		i = s.skipLines(i + 1)
	}
	for ; ; i++ {
		switch s.at(i) {
		case ',':
			return false
		case end, '"', '\'', ':', '#', '{', '}', '\n':
			return true
		case '/':
			if before := s.at(i - 1); s.at(i+1) == '/' && (before < '0' || before > '9') { // a comment, and not 1//2
				return true
			}
		}
	}
}
