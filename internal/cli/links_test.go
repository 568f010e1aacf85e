package cli

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func readPage(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

var (
	link         = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	heading      = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInSlug    = regexp.MustCompile(`[^\pL\pN _-]`)
	codeSpan     = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
	testName     = regexp.MustCompile(`\bTest[A-Z]\w+`)
	namesInAFile = regexp.MustCompile("((?:`\\w+`(?:, | and )?)+) in \\[[^]]+\\]\\(([^)]+)\\)")
)

func TestLinksInTheDocs(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	for _, page := range append(pages, "../../README.md", "../../CONTRIBUTING.md") {
		for _, l := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(readPage(t, page), ""), -1) {
			target := page
			if l[1] != "" {
				target = filepath.Join(filepath.Dir(page), l[1])
			}
			if _, err := os.Stat(target); !assert.NoError(t, err, page) || l[2] == "" {
				continue
			}
			var slugs []string
			for _, h := range heading.FindAllStringSubmatch(readPage(t, target), -1) {
				slugs = append(slugs, strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-"))
			}
			assert.Contains(t, slugs, l[2], "%s links to %s", page, target)
		}
	}
}

func TestThePapersTableNamesWhatExists(t *testing.T) {
	var tests []string
	for _, folder := range []string{"algebra", "codes", "decode"} {
		require.NoError(t, filepath.WalkDir("../../"+folder, func(path string, _ fs.DirEntry, err error) error {
			if strings.HasSuffix(path, "_test.go") {
				tests = append(tests, testName.FindAllString(readPage(t, path), -1)...)
			}
			return err
		}))
	}
	page := readPage(t, "../../docs/paper.md")
	for _, name := range testName.FindAllString(page, -1) {
		assert.Contains(t, tests, name)
	}
	places := namesInAFile.FindAllStringSubmatch(page, -1)
	require.NotEmpty(t, places)
	for _, place := range places {
		source := readPage(t, filepath.Join("../../docs", place[2]))
		for _, name := range codeSpan.FindAllString(place[1], -1) {
			declared := regexp.MustCompile(`(?m)^(func (\(.*?\) )?|type )` + strings.Trim(name, "`") + `\b`)
			assert.True(t, declared.MatchString(source), "%s in %s", name, place[2])
		}
	}
}
