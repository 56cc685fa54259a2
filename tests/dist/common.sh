# What the tests of the distributed files share. They get the folder of those files and their version, and work outside
# the checkout.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
dist=$(cd "$1" && pwd) version=$2 scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
strict=(-std=c11 -Wall -Wextra -Wpedantic -Werror)

step() { printf -- '-- %s\n' "$*"; }
fail() { echo "FAILED: $*" >&2; exit 1; }

# old_glibc FILE...
old_glibc() {
    local file newest
    for file in "$@"; do
        newest=$(readelf -VW "$file" | grep -o 'GLIBC_[0-9A-Z_.]*' | sort -uV | tail -n 1)
        [ "$(printf '%s\n' "$newest" GLIBC_2.17 | sort -V | tail -n 1)" = GLIBC_2.17 ] || fail "$file needs $newest"
    done
}

# main_job SAMPLE COMMAND...: twice, since the second run must replace the files of the first.
main_job() {
    local sample=$1
    shift
    for _ in 1 2; do "$@" coarsen "$sample" --blocks /3 --output "coarse Ø" > printed; done
    grep -q '^Good' printed && grep -q '^COMPDAT' "coarse Ø/COARSE.DATA" || fail "$* did not coarsen the sample"
    rm -r "coarse Ø"
}
