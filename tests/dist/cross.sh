#!/bin/bash
# cross.sh FOLDER VERSION
#
# The archives for Windows under Wine and for AArch64 under qemu, beside that of x86-64 Linux, and the NuGet package.
. "$(dirname "$0")/common.sh"
python=$source/build/venv/bin/python deck=$source/tests/host/programs/TWO_CELLS.DATA
linux=forchup-$version-x86_64-linux arm=forchup-$version-aarch64-linux windows=forchup-$version-x86_64-windows
tar -xzf "$dist/$linux.tar.gz"
tar -xzf "$dist/$arm.tar.gz"
"$python" -m zipfile -e "$dist/$windows.zip" .
old_glibc {"$linux","$arm"}/{bin/forchup,lib/libforchup.so}

export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEPATH=$scratch/$windows/bin LC_ALL=C.UTF-8
trap 'wineserver -k || true; rm -rf "$scratch"' EXIT
wine wineboot --init > /dev/null 2>&1
mingw=x86_64-w64-mingw32
# Wine 8 lacks this function of Windows 10, which Rust's standard library imports.
echo '#include <windows.h>
BOOLEAN WINAPI SystemFunction036(PVOID, ULONG);
BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, (ULONG)size); }' |
    "$mingw-gcc" -shared -x c - -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" -ladvapi32

# build_PLATFORM SOURCE PROGRAM [FLAGS...], and run_PLATFORM PROGRAM [ARGUMENTS...]
unix() { "$1" "${strict[@]}" -I"$2/include" "$source/$3" -o "$4" "${@:5}" -L"$2/lib" -Wl,-rpath,"$scratch/$2/lib" -lforchup -lm -pthread; }
build_linux() { unix cc "$linux" "$1" "$2.linux" "${@:3}"; }
build_arm() { unix aarch64-linux-gnu-gcc "$arm" "$1" "$2.arm" "${@:3}"; }
build_windows() {
    "$mingw-gcc" "${strict[@]}" -I"$windows/include" "$source/$1" -o "$2.exe" "${@:3}" "$windows/lib/libforchup.dll.a" -static -pthread
}
qemu() { qemu-aarch64 -L /usr/aarch64-linux-gnu "$@"; }
run_linux() { "./$1.linux" "${@:2}"; }
run_arm() { qemu "./$1.arm" "${@:2}"; }
run_windows() { wine "./$1.exe" "${@:2}"; }

for platform in windows arm; do
    for file in tests/c/{good_input,network,wells,fitted_wells,jobs,bad_input,bad_pointers}.c tests/paper/c_api.c; do
        step "$platform: $file"
        "build_$platform" "$file" test
        "run_$platform" test "$deck"
    done
    "build_$platform" tests/c/guest.c guest -frounding-math
    # qemu ignores a limit on memory, and has threads of its own beside those that a fork is checked for.
    for case in floating_point eight_threads small_stack $([ $platform = windows ] || echo full_disk cancellation); do
        step "$platform: $case"
        "run_$platform" guest "$case"
    done
done
step "windows: unloading, and a file that is held open"
build_windows tests/c/plugin.c plugin -shared
"$mingw-gcc" "${strict[@]}" "$source/tests/c/windows.c" -o host.exe
run_windows host plugin.exe
step "windows: the import library in Microsoft's form, and no need of MinGW's own DLLs"
"$python" -m ziglang cc -target x86_64-windows-gnu -I"$windows/include" "$source/tests/c/network.c" "$windows/lib/forchup.lib" -o test.exe
run_windows test
"$mingw-objdump" -p "$windows/bin/forchup.dll" > imports
! grep -i 'DLL Name: lib' imports || fail "forchup.dll imports that"

step "the command"
main_job "$windows/share/forchup/GAS_FIELD.DATA" wine "$windows/bin/forchup.exe"
main_job "$arm/share/forchup/GAS_FIELD.DATA" qemu "$arm/bin/forchup"

declare -A vector=([linux]=auto [windows]=auto [arm]=neon)
for platform in linux windows arm; do
    step "$platform: ${vector[$platform]} beside portable"
    "build_$platform" tests/c/platforms.c platforms
    "run_$platform" platforms save "$platform.model" "${vector[$platform]}"
done
for platform in linux windows arm; do
    step "$platform: every platform's model"
    for other in linux windows arm; do "run_$platform" platforms load "$other.model"; done
done

step "C# from the NuGet package, on Microsoft's runtime for Linux and for Windows"
"$python" -m zipfile -e "$dist/Forchup.$version.nupkg" nuget
runtime=$(grep dotnetcore2 "$source/.ci/requirements.txt")
for pair in linux-x64:manylinux1_x86_64 win-x64:win_amd64; do
    folder=${pair%:*}
    "$python" -m pip install -q --disable-pip-version-check --no-deps --only-binary :all: --platform "${pair#*:}" --target "$folder" "$runtime"
    cp nuget/lib/netcoreapp3.1/*.dll "nuget/runtimes/$folder/native/"* "$folder"
    mcs -warnaserror -r:"$folder/Forchup.Managed.dll" -out:"$folder/Binding.exe" "$source/tests/host/programs/Binding.cs"
    cp "$source/tests/host/programs/Binding.runtimeconfig.json" "$folder"
done
chmod +x linux-x64/dotnetcore2/bin/dotnet
linux-x64/dotnetcore2/bin/dotnet linux-x64/Binding.exe "$deck"
WINEPATH= wine win-x64/dotnetcore2/bin/dotnet.exe win-x64/Binding.exe "$deck" 2>&1 | cat
step passed
