#!/bin/bash
# linux.sh FOLDER VERSION
#
# This machine's archive and wheel, as a user gets them. With FROM_GIT set, also a build by pip from a git URL.
. "$(dirname "$0")/common.sh"
package=forchup-$version-$(uname -m)-linux

step "the archive"
tar -xzf "$dist/$package.tar.gz"
old_glibc "$package/bin/forchup" "$package/lib/libforchup.so"
main_job "$package/share/forchup/GAS_FIELD.DATA" "$package/bin/forchup"
export PKG_CONFIG_PATH=$scratch/$package/lib/pkgconfig
first_run=$package/share/forchup/first_run.c
cc "${strict[@]}" "$first_run" -o shared $(pkg-config --cflags --libs forchup) -lm
cc "${strict[@]}" -static -Wl,--fatal-warnings "$first_run" -o static $(pkg-config --static --cflags --libs forchup)
"$source/build/venv/bin/python" -m ziglang cc -target "$(uname -m)-linux-gnu.2.17" "$first_run" -o old \
    $(pkg-config --cflags --libs forchup-static) -lunwind
old_glibc old
for program in shared static old; do "./$program" | grep -c '0 blocks fell short' > /dev/null; done

step "the wheel"
"${PYTHON:-python3}" -m venv wheel
wheel/bin/pip install -q --disable-pip-version-check "$dist"/forchup-"$version"-*-manylinux2014_"$(uname -m)".whl \
    -r "$source/tests/python/requirements.txt"
main_job "$source/samples/GAS_FIELD.DATA" wheel/bin/forchup
wheel/bin/python -B -m pytest -q -rs -p no:cacheprovider "$source/tests/python" | tee tested
! grep -q SKIPPED tested || fail "a test was skipped"

if [ -n "${FROM_GIT:-}" ]; then
    step "a git URL"
    "${PYTHON:-python3}" -m venv git
    env -u CARGO_TARGET_DIR git/bin/pip install -q --disable-pip-version-check "git+file://$source"
    main_job "$source/samples/GAS_FIELD.DATA" git/bin/forchup
    git/bin/python -c "import forchup; print(forchup.Deck('$source/samples/GAS_FIELD.DATA').coarsen('/3').verdict)"
fi
step passed
