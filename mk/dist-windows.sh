#!/bin/sh
# dist-windows.sh BUILT FOLDER/NAME
#
# Packs the DLL, its import libraries and its .def file, the command and the headers into FOLDER/NAME.zip.
set -eu
source=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
root=$scratch/$(basename "$2") tools=x86_64-w64-mingw32
mkdir -p "$root/bin" "$root/lib" "$(dirname "$2")"
"$tools-strip" --strip-debug "$1/forchup.dll" -o "$root/bin/forchup.dll"
"$tools-strip" --strip-debug "$1/forchup.exe" -o "$root/bin/forchup.exe"
sh "$source/mk/install-sources.sh" "$root"
{
    printf 'LIBRARY forchup.dll\nEXPORTS\n'
    sed -n 's/^[a-z][a-z0-9_ ]* \**\(forchup_[a-z0-9_]*\)(.*/    \1/p' "$source/include/forchup.h"
} > "$root/lib/forchup.def"
# MinGW takes the first, and the second has the short form that Microsoft's linker takes.
"$tools-dlltool" -d "$root/lib/forchup.def" -l "$root/lib/libforchup.dll.a" -t "$scratch/part"
sh "$source/mk/tools.sh" mk/requirements.txt
"$source/build/venv/bin/python" -m ziglang dlltool -m i386:x86-64 -d "$root/lib/forchup.def" -l "$root/lib/forchup.lib"
rm -f "$2.zip"
"${PYTHON:-python3}" -m zipfile -c "$2.zip" "$root"
echo "$2.zip"
