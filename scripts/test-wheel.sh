#!/usr/bin/env bash
# Installs the Python package in each way that the docs give, into fresh environments outside the
# checkout, and uses it there. Then checks what a machine without Go or FLINT is told.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/debian.sh

need git python3-pip python3-setuptools python3-venv python3-wheel
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH RANKRM_COMMAND
# The copies below are in different folders, and this lets them share Go's build cache.
GOFLAGS="$(go env GOFLAGS) -trimpath"
export GOFLAGS PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore
offline=(--quiet --no-build-isolation --no-index --no-cache-dir)

mkdir "$work/source"
git ls-files -z --cached --others --exclude-standard | tar --null -cf - -T - | tar -xf - -C "$work/source"
cd "$work"
git -C source init --quiet
git -C source add .
git -C source -c user.name=test -c user.email=test@example.org commit --quiet -m copy

# try ENVIRONMENT: decodes a word with the package that is installed there.
try() {
	"$1/bin/python" -c '
import rankrm, sys
assert rankrm.__file__.startswith(sys.prefix), rankrm.__file__
code = rankrm.Code("Q(sqrt2,sqrt3)", order=0)
assert code.decode(code.corrupt(code.encode([[1, 4, 3, -3]]), 1)).message == [[1, 4, 3, -3]]'
	echo "ok  $1"
}

/usr/bin/python3 -m venv --system-site-packages --without-pip from-url
from-url/bin/python -m pip install "${offline[@]}" "git+file://$work/source"
try from-url

/usr/bin/python3 -m venv --system-site-packages --without-pip from-folder
(cd source && ../from-folder/bin/python -m pip install "${offline[@]}" .)
try from-folder

# The wheel is built from a source distribution, and goes where there is nothing else.
(cd source && /usr/bin/python3 -c 'from setuptools import build_meta; build_meta.build_sdist("..")' >/dev/null 2>&1)
/usr/bin/python3 -m pip wheel "${offline[@]}" rankrm-*.tar.gz
/usr/bin/python3 -m venv from-wheel
PATH=/usr/bin:/bin from-wheel/bin/python -m pip install --quiet --no-index rankrm-*-py3-none-*.whl
try from-wheel

# refused MESSAGE VARIABLE=VALUE: a build with this setting fails, and says why.
refused() {
	if env "$2" /usr/bin/python3 -m pip wheel "${offline[@]}" ./source >log 2>&1 || ! grep -q "$1" log; then
		cat log
		die "with $2, the build does not say '$1'"
	fi
	echo "ok  $1"
}
refused "Go 1.26, which was not found" GO=no-such-go
mkdir -p broken/flint
echo '#error no FLINT here' >broken/flint/flint.h
refused "apt-get install gcc libc6-dev libflint-dev" "CGO_CPPFLAGS=-I$work/broken"
