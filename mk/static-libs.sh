#!/bin/sh
# Prints the system libraries that the static library needs, as the Rust compiler lists them.
# The C compiler adds libc and its unwinder itself, and -lgcc_s would break a link with -static.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
: > "$scratch/empty.rs"
"${RUSTC:-rustc}" --crate-type staticlib --print "native-static-libs=$scratch/libs" \
    -o "$scratch/libempty.a" "$scratch/empty.rs" 2> "$scratch/log" || { cat "$scratch/log" >&2; exit 1; }
tr ' ' '\n' < "$scratch/libs" | grep -v -x -e -lgcc_s -e -lc | paste -s -d ' ' -
