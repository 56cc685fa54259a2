#!/bin/sh
# test-rustc.sh RUSTC ARGUMENTS...
#
# The compiler as `make test` runs it. The library is fully optimised, in one unit, which takes the
# least CPU time to build and run. The programs that test it are not optimised. A Cargo profile
# cannot say that, as it holds for a whole package.
case " $* " in
    *" --crate-type cdylib "*) exec "$@" -C opt-level=3 -C codegen-units=1 ;;
    *" --test "* | *" --crate-type bin "*) exec "$@" -C opt-level=0 ;;
    *) exec "$@" ;;
esac
