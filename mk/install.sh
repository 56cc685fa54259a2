#!/bin/sh
# install.sh BUILT COMMAND PREFIX [DESTDIR]
#
# Installs the libraries in the folder BUILT, the program COMMAND and all that goes with them.
# LIBDIR is the libraries' folder within PREFIX. With RELOCATABLE set, no file names PREFIX.
set -eu
umask 022
source=$(cd "$(dirname "$0")/.." && pwd)
built=$1 command=$2 prefix=${3%/} libdir=${LIBDIR:-lib}
case $3 in
    /*) ;;
    "~" | "~/"*) prefix=$HOME${prefix#"~"} ;;
    "") echo "PREFIX is empty; it must name a folder" >&2; exit 1 ;;
    *) prefix=$PWD/$prefix ;;
esac
libdir=${libdir#"$prefix"/}
libdir=${libdir%/}
case $libdir in
    /* | *..*) echo "LIBDIR is $libdir; it must lie within PREFIX, $prefix" >&2; exit 1 ;;
esac
root=${4:-}$prefix
lib=$root/$libdir
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$source/Cargo.toml")
major=${version%%.*}

mkdir -p "$root/bin" "$lib/pkgconfig" "$lib/cmake/forchup"
install -m 755 "$command" "$root/bin/forchup"
sh "$source/mk/install-sources.sh" "$root"

if [ -e "$built/libforchup.dylib" ]; then
    plain=libforchup.dylib soname=libforchup.$major.dylib shared=libforchup.$version.dylib
    install -m 644 "$built/libforchup.a" "$lib"
else
    plain=libforchup.so soname=libforchup.so.$major shared=libforchup.so.$version
    sh "$source/mk/seal-archive.sh" "$built/libforchup.a" "$lib/libforchup.a"
fi
install -m 755 "$built/$plain" "$lib/$shared"
ln -sf "$shared" "$lib/$soname"
ln -sf "$soname" "$lib/$plain"

if [ -e "$built/forchup-static-libs" ]; then
    static_libs=$(cat "$built/forchup-static-libs")
else
    static_libs=$(sh "$source/mk/static-libs.sh")
fi
# From LIBDIR back up to PREFIX.
up=$(echo "$libdir" | sed 's|[^/][^/]*|..|g')
if [ -n "${RELOCATABLE:-}" ]; then
    pc_prefix="\${pcfiledir}/../$up"
else
    # Escaped for pkg-config, then for sed.
    pc_prefix=$(printf '%s\n' "$prefix" | sed -e 's/[ #]/\\&/g' -e 's/[\\&|]/\\&/g')
fi
# A program then runs without LD_LIBRARY_PATH. The system's own folder needs no run path.
rpath=' -Wl,-rpath,${libdir}'
[ "$prefix" != /usr ] || rpath=

fill() {
    sed -e "s|@VERSION@|$version|g" -e "s|@MAJOR@|$major|g" -e "s|@LIBDIR@|$libdir|g" -e "s|@UP@|$up|g" \
        -e "s|@SHARED@|$shared|g" -e "s|@SONAME@|$soname|g" -e "s|@STATIC_LIBS@|$static_libs|g" \
        -e "s|@RPATH@|$rpath|g" -e "s|@PREFIX@|$pc_prefix|g" "$1" > "$2/$(basename "$1" .in)"
}
for template in "$source"/mk/*.pc.in; do fill "$template" "$lib/pkgconfig"; done
for template in "$source"/cmake/*.cmake.in; do fill "$template" "$lib/cmake/forchup"; done
echo "forchup $version is in $root"
