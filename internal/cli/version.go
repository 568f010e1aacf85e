package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/decode"
)

// version describes this build. Go takes our own version from the module's, or from the checkout.
func version() string {
	own := "(devel)"
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		own = build.Main.Version
	}
	flint, gmp := cflint.Versions()
	return fmt.Sprintf("rankrm %s\nFLINT  %s\nGMP    %s\nGo     %s %s/%s\nkernel %s\n",
		own, flint, gmp, runtime.Version(), runtime.GOOS, runtime.GOARCH, decode.Kernel())
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the versions of rankrm, FLINT and GMP, and the kernel in use",
		Example:           "  rankrm version\n  RANKRM_KERNEL=portable rankrm version",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		Run:               func(*cobra.Command, []string) { a.printf("%s", version()) },
	}
}
