#!/usr/bin/env bash
# Installs the Python package into SageMath as docs/python.md says, but in a folder of its own, and tests it there.
# It takes the SageMath of the active conda environment, if that has one, and otherwise Debian's.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/debian.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH PYTHONUSERBASE RANKRM_COMMAND
# The copy is in another folder, and this lets it share Go's build cache.
GOFLAGS="$(go env GOFLAGS) -trimpath"
export GOFLAGS DOT_SAGE=$work/dot-sage PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore
offline=(--quiet --no-build-isolation --no-index --no-cache-dir)

mkdir "$work/source"
git ls-files -z --cached --others --exclude-standard | tar --null -cf - -T - | tar -xf - -C "$work/source"
cd "$work/source"
if [[ ${CONDA_PREFIX:-} && -x $CONDA_PREFIX/bin/sage ]]; then
	export PYTHONUSERBASE=$work/user
	python -m pip install --user "${offline[@]}" .
	python=(python)
else
	need sagemath python3-pip python3-pytest python3-setuptools python3-wheel
	sage -pip install --user --break-system-packages "${offline[@]}" .
	python=(sage -python)
fi
rm -r python/rankrm
sage -c 'import rankrm; assert rankrm.Code(GF(16), family="gabidulin", dimension=2).radius == 1'
"${python[@]}" -m pytest -q -W ignore python/sage_tests
