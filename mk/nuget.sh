#!/bin/sh
# nuget.sh FOLDER RUNTIME=LIBRARY...
#
# Packs the C# binding, compiled, and a native library for each runtime into FOLDER/Forchup.VERSION.nupkg.
set -eu
source=$(cd "$(dirname "$0")/.." && pwd)
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$source/Cargo.toml")
mkdir -p "$1" "$root/lib/net45" "$root/build/net45" "$root/_rels"
package=$(cd "$1" && pwd)/Forchup.$version.nupkg
shift
for entry in "$@"; do install -D -m 755 -t "$root/runtimes/${entry%%=*}/native" "${entry#*=}"; done
# On Windows an assembly named Forchup would be the same file as forchup.dll.
echo "[assembly: System.Reflection.AssemblyVersion(\"$version\")]" > "$root/Version.cs"
mcs -langversion:5 -warnaserror -nowarn:1591 -optimize -target:library -doc:"$root/lib/net45/Forchup.Managed.xml" \
    -out:"$root/lib/net45/Forchup.Managed.dll" "$source/bindings/csharp/Forchup.cs" "$root/Version.cs"
rm "$root/Version.cs"
cp -R "$root/lib/net45" "$root/lib/netcoreapp3.1"
sed "s/@VERSION@/$version/" "$source/mk/nuget/Forchup.nuspec" > "$root/Forchup.nuspec"
cp "$source/mk/nuget/Forchup.targets" "$root/build/net45"
cp "$source/mk/nuget/types.xml" "$root/[Content_Types].xml"
cp "$source/mk/nuget/relationships.xml" "$root/_rels/.rels"
cp "$source"/LICENSE-* "$root"
rm -f "$package"
(cd "$root" && "${PYTHON:-python3}" -m zipfile -c "$package" ./*)
echo "$package"
