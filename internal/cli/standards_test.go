package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// standard is a row of the table in docs/reed-solomon.md.
type standard struct {
	flags string
	n, k  int
}

func standards(t *testing.T) map[string]standard {
	t.Helper()
	page, err := os.ReadFile("../../docs/reed-solomon.md")
	require.NoError(t, err)
	all := map[string]standard{}
	for _, row := range regexp.MustCompile("(?m)^\\| (.+) \\| `(--field.*)` \\| (\\d+), (\\d+) \\|$").FindAllStringSubmatch(string(page), -1) {
		flags := strings.NewReplacer("'", "", ", ", ",").Replace(row[2])
		all[row[1]] = standard{
			fmt.Sprintf(" --family reed-solomon --elements packed --length %s --dimension %s %s", row[3], row[4], flags),
			symbols(t, row[3])[0], symbols(t, row[4])[0],
		}
	}
	return all
}

func symbols(t *testing.T, text string) (word []int) {
	t.Helper()
	for field := range strings.FieldsSeq(text) {
		symbol, err := strconv.Atoi(field)
		require.NoError(t, err)
		word = append(word, symbol)
	}
	return word
}

// row writes a word, with the given mark for each −1.
func row(word []int, erased string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(word), "[]"), "-1", erased) + "\n"
}

// run returns the vector that encode gives, or the message and codeword that decode does.
func (s standard) run(t *testing.T, command string, input []int) (out struct{ Vector, Message, Codeword []int }) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(pipe(t, row(input, "?"), command+s.flags)), &out))
	return out
}

// damage makes errors and erasures that use up all the redundancy.
func (s standard) damage(rng *rand.Rand, codeword []int, errors int) []int {
	word := slices.Clone(codeword)
	for i, j := range rng.Perm(s.n)[:s.n-s.k-errors] {
		if word[j] = -1; i < errors {
			word[j] = codeword[j] ^ (1 + rng.IntN(7))
		}
	}
	return word
}

func TestKnownCodewordsOfStandards(t *testing.T) {
	all, rng := standards(t), rand.New(rand.NewPCG(1, 2))
	for name, text := range map[string]string{
		"QR Code":                       "16 32 12 86 97 128 236 17 236 17 236 17 236 17 236 17 165 36 212 193 237 54 199 135 44 85",
		"Data Matrix":                   "142 164 186 114 25 5 88 102",
		"PDF417":                        "3 2 1 382 191 487 474",
		"Aztec, mode message":           "5 6 3 2 11 11 7",
		"MATLAB's rsenc, 3-bit symbols": "2 7 3 3 6 7 6",
		"Python's reedsolo":             "1 2 3 4 44 157 28 43 61 248 104 250 152 77",
	} {
		require.Contains(t, all, name)
		s, codeword := all[name], symbols(t, text)
		assert.Equal(t, codeword, s.run(t, "encode", codeword[:s.k]).Vector, name)
		assert.Equal(t, codeword[:s.k], s.run(t, "decode", s.damage(rng, codeword, (s.n-s.k)/2)).Message, name)
	}
}

// It is skipped without libfec (Debian: libfec-dev), unless RANKRM_NEED_LIBFEC is set.
func TestStandardsAgainstLibfec(t *testing.T) {
	peer := filepath.Join(t.TempDir(), "libfec")
	compile := exec.CommandContext(t.Context(), "cc", "-Wall", "-Wextra", "-o", peer, "testdata/libfec.c", "-lfec", "-lm")
	if output, err := compile.CombinedOutput(); err != nil {
		require.Empty(t, os.Getenv("RANKRM_NEED_LIBFEC"), "%s", output)
		t.Skip("cannot build against libfec")
	}
	parameters := map[string]struct {
		bits, modulus, first, step int
		reversed                   bool
	}{
		"QR Code":             {bits: 8, modulus: 0x11d},
		"Data Matrix":         {bits: 8, modulus: 0x12d, first: 1},
		"Aztec, mode message": {bits: 4, modulus: 0x13, first: 1},
		"Aztec, 6-bit words":  {bits: 6, modulus: 0x43, first: 1},
		"Aztec, 8-bit words":  {bits: 8, modulus: 0x12d, first: 1},
		"Aztec, 10-bit words": {bits: 10, modulus: 0x409, first: 1},
		"Aztec, 12-bit words": {bits: 12, modulus: 0x1069, first: 1},
		"CCSDS, conventional basis; LMS6 radiosonde": {bits: 8, modulus: 0x187, first: 112, step: 11},
		"Vaisala RS41 and RS92 radiosondes":          {bits: 8, modulus: 0x11d, reversed: true},
		"DVB-T":                                      {bits: 8, modulus: 0x11d},
		"MATLAB's rsenc, 3-bit symbols":              {bits: 3, modulus: 11, first: 1},
		"MATLAB's rsenc, 8-bit symbols":              {bits: 8, modulus: 285, first: 1},
		"Python's reedsolo":                          {bits: 8, modulus: 0x11d},
	}
	all := standards(t)
	delete(all, "PDF417") // libfec has binary fields only.
	require.Len(t, all, len(parameters))
	for name, s := range all {
		t.Run(name, func(t *testing.T) {
			require.Contains(t, parameters, name)
			p, rng := parameters[name], rand.New(rand.NewPCG(3, 4))
			inOrder := func(word []int) []int {
				if word = slices.Clone(word); p.reversed {
					slices.Reverse(word)
				}
				return word
			}
			libfec := func(command string, input []int) []int {
				c := exec.CommandContext(t.Context(), peer, strings.Fields(fmt.Sprintln(command, p.bits, p.modulus, p.first, cmp.Or(p.step, 1), s.n, s.k))...)
				c.Stdin = strings.NewReader(row(inOrder(input), "-1"))
				output, err := c.Output()
				require.NoError(t, err)
				return inOrder(symbols(t, string(output)))
			}
			for _, errors := range []int{(s.n - s.k) / 2, (s.n - s.k) / 4} {
				message := make([]int, s.k)
				for i := range message {
					message[i] = rng.IntN(1 << p.bits)
				}
				theirs, ours := libfec("encode", message), s.run(t, "encode", message).Vector
				require.Equal(t, theirs, ours)
				require.Equal(t, ours, libfec("decode", s.damage(rng, ours, errors)))
				decoded := s.run(t, "decode --show codeword", s.damage(rng, theirs, errors))
				require.Equal(t, [][]int{message, theirs}, [][]int{decoded.Message, decoded.Codeword})
			}
		})
	}
}

const gf8 = " --field GF(8) --family reed-solomon --dimension 3"

func TestHintAtAnotherConvention(t *testing.T) {
	for _, flags := range []string{"--first-root 0", "--first-root 1", "--first-root 0 --lowest-first", "--first-root 1 --lowest-first"} {
		const size = " --field GF(256) --family reed-solomon --length 20 --dimension 12 "
		words := pipe(t, "", "encode --random 2"+size+flags)
		for _, other := range []string{"", "--systematic", "--first-root 5"} {
			_, notes, _ := call(t, "decode"+size+other, words)
			assert.Equal(t, 1, strings.Count(notes, "but it is one with "+flags+" ("), notes)
		}
		// The right code gets no hint, nor does a damaged word, nor any word but the first.
		damaged := pipe(t, words, "corrupt --rank 1"+size+flags)
		for line, input := range map[string]string{flags: words, "": damaged + words} {
			_, notes, _ := call(t, "decode"+size+line, input)
			assert.Empty(t, notes)
		}
	}
	// At full length the default code is that of first root 1, lowest first.
	_, notes, status := call(t, "decode"+gf8, pipe(t, "", "encode --random 1 --first-root 1 --lowest-first"+gf8))
	assert.Equal(t, []any{"", 0}, []any{notes, status})
}

func TestEachLineIsAWordOfACodeWithRoots(t *testing.T) {
	// As many lines as the field's degree, with entries below its characteristic, could pass for one matrix.
	for _, line := range []string{"1 1 1 1 1 1 1\n", "[1, 1, 1, 1, 1, 1, 0]\n", "sep=,\r\n1,1,1,1,1,1,1\r\n,,,,,,\r\n"} {
		list := results(t, pipe(t, "# words\n"+strings.Repeat(line, 3), "decode --first-root 1 --elements packed"+gf8))
		require.Len(t, list, 3)
		assert.JSONEq(t, "[1,1,1]", string(list[2].Message))
	}
}

func TestHex(t *testing.T) {
	const pdf417 = " --hex --field GF(929) --family reed-solomon --length 7 --dimension 3 --alpha 3 --first-root 1"
	const codeword = "003 002 001 17e 0bf 1e7 1da\n"
	assert.Equal(t, codeword+codeword, pipe(t, "3 2 1\n003002001", "encode"+pdf417))
	for _, word := range []string{
		"00300200117E0BF1E71DA", "000300020001017e00bf01e701da", "0x3, 0x2, 0X1, 0x17e, 0xbf, 0x1e7, 0", "3:2:1:17e:bf:1e7:1da # note",
		"003002 001??? 0bf1e7 ???", "\uFEFF[3, 2, 1, ?, bf, 1e7, 1da]\r\n", `{"vector": "3 2 1 17e bf 1e7 x", "erased_columns": [6]}`,
		`{"vector": [3, 2, 1, 382, 191, 487, 474]}`,
	} {
		assert.Equal(t, codeword, pipe(t, word, "decode --format csv"+pdf417), word)
	}
	assert.Equal(t, codeword, pipe(t, codeword, "corrupt --rank 2"+pdf417, "decode"+pdf417, "encode"+pdf417))
	assert.JSONEq(t, `{"ok":true,"rank":1,"error":"000 000 000 000 000 000 001"}`, pipe(t, "3 2 1 17e bf 1e7 1db", "syndrome"+pdf417, "decode"+pdf417))
	for word, reason := range map[string]string{
		"3 2 1 17e bf 1e7":                "expected 7 hexadecimal symbols of width 3, found 11 characters in 6 groups",
		"0030 02001 17e0bf1e71da":         "expected 7 hexadecimal symbols",
		"3 2 1 17e bf 1e7 3a1":            "symbol 7: the packed element 929 is not below the field's size",
		"3 2 1 17e bf -1 1da":             `symbol 6: "-1" is not hexadecimal`,
		"3 2 1 17e 0x 1e7 1da":            `symbol 5: "0x" is not hexadecimal`,
		"3 2 1 1 1 1 1111111111111111111": "symbol 7: the packed element of 73 bits",
	} {
		out, _, status := call(t, "decode"+pdf417, word)
		assert.Equal(t, statusFault, status)
		assert.Contains(t, results(t, out)[0].Reason, reason)
	}

	const wide = " --hex --field GF(2^70) --family gabidulin --length 3 --dimension 1 --systematic"
	assert.JSONEq(t, `{"ok":true,"rank":1,"message":"3f00000000000000a1"}`,
		pipe(t, "3f00000000000000a1", "encode"+wide, "corrupt --rank 1"+wide, "decode"+wide))
}

func TestConventionsThatDoNotFit(t *testing.T) {
	for flags, reason := range map[string]string{
		gf8 + " --lowest-first":                                          `"lowest_first" needs "first_root"`,
		gf8 + " --first-root 0 --points 1,2,3":                           `"first_root" fixes the points`,
		gf8 + " --first-root 0 --systematic=false":                       "always systematic",
		gf8 + " --first-root 0 --length 8":                               "alpha has order 7",
		gf8 + " --first-root x":                                          "first_root: ",
		gf8 + " --multipliers 1,2,3":                                     "the length is 7, but there are 3 multipliers",
		gf8 + " --length 3 --multipliers 1,0,3":                          "multiplier 1, counted from 0, is zero",
		" --field GF(8) --order 1 --systematic":                          `takes no "systematic"`,
		" --field GF(8) --family gabidulin --dimension 1 --first-root 1": `takes no "first_root"`,
		" --field Q(sqrt2) --order 0 --hex":                              "only the elements of a finite field",
		" --field Q --family reed-solomon --dimension 1 --length 3 --alpha 2 --first-root 99999": "past the limit",
	} {
		_, notes, status := call(t, "decode"+flags, "")
		assert.Equal(t, statusFault, status, flags)
		assert.Contains(t, notes, reason)
	}
}

func TestInfoKeepsTheConventions(t *testing.T) {
	file := filepath.Join(t.TempDir(), "code.json")
	for _, flags := range []string{" --first-root 2 --lowest-first --alpha 3", " --length 4 --multipliers 1,a,3,7 --systematic"} {
		require.NoError(t, os.WriteFile(file, []byte(pipe(t, "", "info --json"+gf8+flags)), 0o666))
		assert.Equal(t, pipe(t, "1 2 3", "encode"+gf8+flags), pipe(t, "1 2 3", "encode --code "+file))
	}
}
