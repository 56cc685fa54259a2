#!/bin/sh
# install-sources.sh ROOT
#
# Installs what is the same on every platform: headers, bindings, a sample, an example and the licences.
set -eu
source=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "$1/include" "$1/share/forchup" "$1/share/doc/forchup"
install -m 644 "$source/include/forchup.h" "$source/include/forchup.hpp" "$1/include"
for file in bindings/fortran/forchup.f90 bindings/csharp/Forchup.cs samples/GAS_FIELD.DATA \
    examples_c/first_run.c examples_c/check.h; do
    install -m 644 "$source/$file" "$1/share/forchup"
done
install -m 644 "$source"/LICENSE-* "$1/share/doc/forchup"
