#!/bin/sh
# Installs what `make cross` needs, on Debian 12 and as root.
set -eu
missing=
for package in binutils cargo-web rustc-web rust-web-src gcc-mingw-w64-x86-64-win32 wine wine64 \
    gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user mono-mcs python3-venv; do
    dpkg-query -W -f '${Status}' "$package" 2> /dev/null | grep -q 'ok installed' || missing="$missing $package"
done
if [ -n "$missing" ]; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
fi
