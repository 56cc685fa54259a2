#!/bin/sh
# Fuzzes a reader for $1 seconds (120 by default), with stable Rust and a C++ compiler. $2 is "deck" (the
# default) or "binary".
set -eu
cd "$(dirname "$0")"
host=$(rustc -vV | sed -n 's/^host: //p')
RUSTFLAGS="-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
-Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
-Cllvm-args=-sanitizer-coverage-trace-compares -Copt-level=1" cargo build --target "$host"
reader=${2:-deck}
seeds=seeds
[ "$reader" = deck ] || seeds=${reader}_seeds
mkdir -p "corpus/$reader" artifacts
exec "target/$host/debug/$reader" "corpus/$reader" "$seeds" -artifact_prefix=artifacts/ \
    -max_total_time="${1:-120}" -timeout=10 -malloc_limit_mb=64
