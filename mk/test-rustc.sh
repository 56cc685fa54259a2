#!/bin/sh
# test-rustc.sh RUSTC ARGUMENTS...
#
# The compiler as `make test` runs it. The library is optimised, in one unit, which takes the least
# CPU time. The programs that test it are not, which a Cargo profile cannot say: it holds for a
# whole package.
case " $* " in
    *" --crate-type cdylib "*) exec "$@" -C codegen-units=1 ;;
    *" --test "* | *" --crate-type bin "*) exec "$@" -C opt-level=0 ;;
    *) exec "$@" ;;
esac
