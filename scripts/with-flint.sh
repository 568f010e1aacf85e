#!/bin/sh
# Runs a command with Homebrew's folders added to cgo's search paths, where there are any.
# cflint names them itself, but cgo's flags are per package, and github.com/ncw/gmp has none.
set -eu

prefix=/opt/homebrew
if [ "$(uname -s)" = Darwin ] && command -v brew >/dev/null; then
	prefix=$(brew --prefix)
fi
if [ -f "$prefix/include/gmp.h" ]; then
	CGO_CPPFLAGS="$("${GO:-go}" env CGO_CPPFLAGS) -I$prefix/include"
	CGO_LDFLAGS="$("${GO:-go}" env CGO_LDFLAGS) -L$prefix/lib"
	# On macOS a library records its own path.
	[ "$(uname -s)" = Darwin ] || CGO_LDFLAGS="$CGO_LDFLAGS -Wl,-rpath,$prefix/lib"
	export CGO_CPPFLAGS CGO_LDFLAGS
fi
exec "$@"
