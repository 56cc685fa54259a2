#!/bin/sh
# seal-archive.sh INPUT.a OUTPUT.a
#
# Rust's static library also defines cbrt, sqrt and more, which would replace the host's own, and
# its runtime would collide with that of another Rust library. This joins it into one object in
# which only forchup_* is visible. It needs GNU binutils.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Embedded LLVM bitcode is of no use here, and an older linker plugin refuses it.
"${OBJCOPY:-objcopy}" --strip-debug -R .llvmbc -R .llvmcmd "$1" "$scratch/all.a"
"${READELF:-readelf}" --syms --wide "$scratch/all.a" |
    awk '$4 == "FUNC" && $5 == "GLOBAL" && $8 ~ /^forchup_/ { print $8 }' > "$scratch/exports"
sed 's/^/--undefined=/' "$scratch/exports" > "$scratch/roots"
"${LD:-ld}" -r --gc-sections --force-group-allocation "@$scratch/roots" "$scratch/all.a" -o "$scratch/forchup.o"
"${OBJCOPY:-objcopy}" --keep-global-symbols="$scratch/exports" "$scratch/forchup.o"
# Symbols that only the dropped sections used, such as those of sockets, would still be imported.
"${OBJCOPY:-objcopy}" --strip-unneeded "$scratch/forchup.o"
rm -f "$2"
"${AR:-ar}" rcsD "$2" "$scratch/forchup.o"
