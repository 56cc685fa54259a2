#!/bin/sh
# tools.sh REQUIREMENTS...
#
# Installs Python packages into build/venv, which the targets that need them put on the PATH.
set -eu
cd "$(dirname "$0")/.."
[ -x build/venv/bin/pip ] || "${PYTHON:-python3}" -m venv build/venv
for file in "$@"; do build/venv/bin/pip install -q --disable-pip-version-check -r "$file"; done
