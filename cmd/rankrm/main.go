// Command rankrm encodes, corrupts and decodes the words of rank-metric Reed–Muller, Gabidulin and
// Reed–Solomon codes. See docs/commands.md, or run rankrm help.
package main

import (
	"os"

	"github.com/rankrm/rankrm/internal/cli"
)

func main() { os.Exit(cli.Main()) }
