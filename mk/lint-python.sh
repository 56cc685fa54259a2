#!/bin/sh
# Checks every Python file. Each folder is type-checked alone, as each is a program.
set -eu
ruff check .
folders=$(find . \( -name '.?*' -o -path ./build -o -name target \) -prune -o -name '*.py' -print |
    sed 's|/[^/]*$||' | sort -u)
for folder in $folders; do
    mypy --strict --ignore-missing-imports "$folder"/*.py
done
