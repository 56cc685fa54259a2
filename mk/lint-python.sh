#!/bin/sh
# Checks every Python file. Each folder of sources is type-checked alone, as each is a program or a package.
set -eu
ruff check .
ruff format --check .
folders=$(find . \( -name '.?*' -o -path ./build -o -path ./tests -o -name target \) -prune -o -name '*.py' -print |
    sed 's|/[^/]*$||' | sort -u)
for folder in $folders; do
    MYPYPATH=bindings/python mypy --strict --ignore-missing-imports "$folder"/*.py
done
