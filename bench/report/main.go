// Report reads the output of the benchmarks, prints each target beside its measured figure, and with
// -curves draws those. With -docs it prints the table of docs/performance.md instead.
//
//	go run ./bench/report [-docs] [-curves DIRECTORY] RESULTS
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"

	"golang.org/x/perf/benchfmt"
)

// result is one line of the benchmarks' output.
type result struct {
	base   string            // such as Degree
	keys   map[string]string // the key=value parts of its name
	values map[string]float64
}

// results are in the order of the file.
type results []result

// matching returns the results whose names have the given base and key=value parts, joined by slashes.
func (all results) matching(pattern string) (found results) {
	parts := strings.Split(pattern, "/")
	for _, r := range all {
		matches := r.base == parts[0]
		for _, part := range parts[1:] {
			key, value, _ := strings.Cut(part, "=")
			matches = matches && r.keys[key] == value
		}
		if matches {
			found = append(found, r)
		}
	}
	return found
}

// read returns the results in a file, and a description of the machine that they come from.
func read(path string) (all results, machine string, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, "", err
	}
	reader := benchfmt.NewReader(strings.NewReader(string(text)), path)
	for reader.Scan() {
		line, ok := reader.Result().(*benchfmt.Result)
		if !ok {
			continue
		}
		base, parts := line.Name.Parts()
		r := result{base: string(base), keys: map[string]string{}, values: map[string]float64{}}
		for _, part := range parts {
			key, value, _ := strings.Cut(string(part[1:]), "=")
			r.keys[key] = value
		}
		for _, v := range line.Values {
			r.values[v.Unit] = v.Value
		}
		r.values["µs/op"] = r.values["sec/op"] * 1e6
		all = append(all, r)
		machine = fmt.Sprintf("%s, %s kernels, FLINT %s, GMP %s, %s", strings.TrimSpace(line.GetConfig("cpu")),
			line.GetConfig("kernel"), line.GetConfig("flint"), line.GetConfig("gmp"), line.GetConfig("go"))
	}
	if strings.Contains(string(text), "\nFAIL") || len(all) == 0 {
		return nil, "", fmt.Errorf("%s: the benchmarks failed, or did not run", path)
	}
	return all, machine, reader.Err()
}

func main() {
	log.SetFlags(0)
	directory := flag.String("curves", "", "also draw the curves, in this `directory`")
	docs := flag.Bool("docs", false, "print only the rows of docs/performance.md")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: report [-docs] [-curves DIRECTORY] RESULTS")
	}
	all, machine, err := read(flag.Arg(0))
	if err != nil {
		log.Fatal(err)
	}
	report := table
	if *docs {
		report = headlineTable
	}
	fmt.Printf("\n%s\n\n%s\n", machine, report(all))
	if *directory == "" {
		return
	}
	if err := drawCurves(all, *directory); err != nil {
		log.Fatal(err)
	}
}
