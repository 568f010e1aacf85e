#!/usr/bin/env bash
# Runs Python with the checkout's package and command, after installing the modules named first:
#   scripts/python.sh pytest numpy -- -m pytest
# It uses $PYTHON if that has them. Otherwise they come from Debian, or else from pip, in build/venv.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/debian.sh

modules=()
while [[ $1 != -- ]]; do
	modules+=("$1")
	shift
done
shift

has() { "$1" -c 'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))' "${modules[@]}" 2>/dev/null; }

python=${PYTHON:-python3}
if ! has "$python"; then
	if command -v apt-get >/dev/null; then
		need python3 "${modules[@]/#/python3-}" >&2
		python=/usr/bin/python3
	else
		[[ -x build/venv/bin/python ]] || "$python" -m venv build/venv
		python=$PWD/build/venv/bin/python
		has "$python" || "$python" -m pip install --quiet "${modules[@]}" >&2
	fi
fi
PYTHONPATH=$PWD/python RANKRM_COMMAND=$PWD/bin/rankrm exec "$python" "$@"
