#!/bin/sh
# dist.sh BUILT COMMAND FOLDER/NAME
#
# Packs what install.sh installs into FOLDER/NAME.tar.gz, which works wherever it is unpacked.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
name=$(basename "$3")
RELOCATABLE=1 sh "$(dirname "$0")/install.sh" "$1" "$2" "$scratch/$name" > /dev/null
mkdir -p "$(dirname "$3")"
tar -czf "$3.tar.gz" -C "$scratch" "$name"
echo "$3.tar.gz"
