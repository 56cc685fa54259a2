#!/bin/bash
# build-time.sh [COMMIT [GOAL...]]
#
# The CPU time of `make GOAL` (run and test by default), each in a fresh clone of COMMIT and of HEAD.
set -euo pipefail
cd "$(dirname "$0")/.."
commit=${1:-aa69a9a}
goals=("${@:2}")
((${#goals[@]})) || goals=(run test)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Both commits must find the same data, and an old one looks only beside its checkout.
mkdir "$scratch/shared"
ln -s "$(realpath -m "${FORCHUP_DATA:-../shared/data}")" "$scratch/shared/data"
ln -s "$(realpath -m "${FORCHUP_REFERENCE:-../shared/reference}")" "$scratch/shared/reference"
unset CARGO_TARGET_DIR FORCHUP_DATA FORCHUP_REFERENCE

seconds() {
    local clone=$scratch/clone TIMEFORMAT='%U %S'
    rm -rf "$clone"
    git clone -q --no-checkout . "$clone"
    git -C "$clone" checkout -q --detach "$(git rev-parse "$1")"
    cargo fetch -q --locked --manifest-path "$clone/Cargo.toml"
    if ! { time make -C "$clone" "$2" > "$scratch/log" 2>&1; } 2> "$scratch/time"; then
        tail -n 40 "$scratch/log" >&2
        echo "make $2 FAILED at $1, so its time may lack some work" >&2
        touch "$scratch/failed"
    fi
    awk '{ printf "%.0f", $1 + $2 }' "$scratch/time"
}

shopt -s inherit_errexit
for goal in "${goals[@]}"; do
    old=$(seconds "$commit" "$goal")
    new=$(seconds HEAD "$goal")
    echo "make $goal: $new s, against $old s at $commit: $((100 * new / (old > 0 ? old : 1)))%"
done
[ ! -e "$scratch/failed" ]
