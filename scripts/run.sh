#!/usr/bin/env bash
# Usage: scripts/run.sh [CARD] [options of 'tevjet run']
# Installs what is missing, builds the program and runs the card, by default the mean of 1 - thrust.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

# True if a word is neither an option nor an option's value.
names_a_card() {
  while (($#)); do
    case $1 in
      --*=* | --quiet | --resume | --no-check | --help | -h) shift ;;
      --*) shift $(($# > 1 ? 2 : 1)) ;;
      *) return 0 ;;
    esac
  done
  return 1
}

install_packages "${run_packages[@]}"
[[ -f $build/build.ninja ]] || configure -DTEVJET_TESTS=OFF
compile --target tevjet_program

names_a_card "$@" || set -- "$root/examples/mean-thrust.yaml" "$@"
exec "$build/tevjet" run "$@"
