#!/bin/sh
# build-for.sh TARGET
#
# Builds the libraries and the command for distribution, into the folder TARGET/release of Cargo's own.
#
# For Linux the linker is Zig's, which has the symbols of glibc 2.17 whatever the machine has; for Windows it is
# MinGW's. If Rust has no standard library for the target, one is built from the sources of the system's Rust.
set -eu
cd "$(dirname "$0")/.."
target=$1 cargo=${CARGO:-cargo} flags=
if [ ! -d "$("${RUSTC:-rustc}" --print target-libdir --target "$target")" ]; then
    if [ ! -d "$(/usr/bin/rustc --print sysroot 2> /dev/null)/lib/rustlib/src/rust" ]; then
        echo "Rust cannot build for $target; run \`rustup target add $target\`, or on Debian mk/cross-tools.sh" >&2
        exit 1
    fi
    export RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc CARGO=/usr/bin/cargo
    # The release profile leaves dependencies unoptimised, and these are not to be.
    cargo=$CARGO flags="-Zbuild-std=std,panic_unwind"
    for part in std core alloc compiler_builtins hashbrown; do
        flags="$flags --config profile.release.package.$part.opt-level=3"
    done
fi
case $target in
    *-linux-gnu)
        sh mk/tools.sh mk/requirements.txt
        PATH=$PWD/build/venv/bin:$PATH cargo-zigbuild build --release --locked --target "$target.2.17" $flags
        ;;
    x86_64-pc-windows-gnu) "$cargo" build --release --locked --target "$target" $flags ;;
    *) echo "TARGET is $target; it must be x86_64-pc-windows-gnu or end with -linux-gnu" >&2; exit 1 ;;
esac
