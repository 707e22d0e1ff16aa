#!/usr/bin/env bash
# Uses only the installed files: the command runs a card, and the examples are built with the CMake
# package and run.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/installed_package.sh"

# near FILE LABEL VALUE TOLERANCE: the first number after LABEL in FILE is near VALUE.
near() {
  sed -n "s/.*$2 *//p" "$1" | awk -v want="$3" -v off="$4" \
    'NR == 1 { good = $1 > want - off && $1 < want + off } END { exit !good }' ||
    { echo "'$2' is not $3 +- $4 in:" && cat "$1" && exit 1; }
}

if grep -rlF "$build" "$prefix" --include='*.cmake'; then
  echo "The package refers to the build folder" && exit 1
fi

"$prefix/bin/tevjet" run "$prefix/share/tevjet/examples/mean-thrust.yaml" --points 1e5 --quiet >/dev/null
test -s mean-thrust.json

build_against_package "$prefix/share/tevjet/examples" consumers
consumers/library >library.txt
near library.txt 'finite part =' 2.49281 0.00001  # CF (pi^2 - 8)
test -s phi_star.html
((has_classes)) || exit 0

consumers/mean-thrust 100000 >thrust.txt 2>/dev/null
near thrust.txt 'alpha_s contribution =' 0.3347 0.005
near thrust.txt 'alpha_s^2 contribution =' 1.140 0.15
test -s mean-thrust.simple
TEVJET_HISTOFILE=root consumers/three-jets 1000 >three.txt 2>/dev/null
near three.txt 'alpha_s contribution =' 0.3347 0.05
test "$(head -c 4 three-jets.root)" = root
consumers/drell-yan 5000 >pair.txt 2>/dev/null
near pair.txt 'NLO:' 1800 200
