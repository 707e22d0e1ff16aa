#!/usr/bin/env bash
# Usage: scripts/sanitize.sh [address] [thread]
# Tiny runs under AddressSanitizer with UBSan, and under ThreadSanitizer. Compiling takes most of
# the time, so each folder is one unoptimised file. The narrowest vectors are used, which the other
# tests do not reach.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
install_packages "${run_packages[@]}" "${test_packages[@]}"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cat >dis.yaml <<'CARD'
process: p e- > e- j
beams: [920, 27.5]
scale: Q
jets: {algorithm: kt, radius: 1, keep: pt > 10}
cuts: [Q2 > 200]
variations: {scales: 3}
checkpoint_seconds: 0.2
histograms: {total: {}, jet_y: {of: y(j1), bins: {count: 30, from: -1, to: 3}}}
CARD
echo '{process: e+ e- > t t~, beams: [250, 250], histograms: {total: {}}}' >top.yaml

# build_with NAME FLAGS TARGET...
build_with() {
  local arch=native
  [[ $(uname -m) != x86_64 ]] || arch=x86-64
  build=$root/build/$1
  cmake --log-level=WARNING -S "$root" -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_CXX_FLAGS="-O0 -g1 -w $2" -DTEVJET_ARCH=$arch -DTEVJET_TESTS=ON -DTEVJET_INSTALL=OFF \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 >/dev/null
  compile --target "${@:3}"
}

# The sanitizers' fixed memory layouts can clash with a randomised one, where it may be switched off.
launch=(setarch "$(uname -m)" --addr-no-randomize)
"${launch[@]}" true 2>/dev/null || launch=(env)
tevjet() { "${launch[@]}" "$build/tevjet" "$@" >/dev/null; }

tiny_runs() {
  tevjet run dis.yaml --quiet --threads 3 --points 2000
  tevjet run dis.yaml --quiet --threads 2 --points 12000 --resume "$@"
}

address() {
  # The checks of pointers are slow to compile, and AddressSanitizer finds most of their faults.
  local flags=(
    "-fsanitize=address,undefined,float-cast-overflow" -D_GLIBCXX_ASSERTIONS
    "-fno-sanitize=null,alignment,vptr,pointer-overflow,nonnull-attribute"
  )
  build_with address "${flags[*]}" tevjet_program fuzz_readers
  # xsimd's exp casts any argument to an integer, by std::copy, and then replaces the extreme lanes.
  echo float-cast-overflow:stl_algobase.h >suppressions
  export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1:suppressions=$scratch/suppressions
  tiny_runs --events 300 --format yoda,root,csv,html
  tevjet run "$root/examples/three-jet-rate.yaml" --quiet --points 1000
  tevjet run top.yaml --quiet --points 1000
  tevjet check top.yaml
  "${launch[@]}" "$build/tests/fuzz/fuzz_readers" "${FUZZ_SEED:-1}" "${FUZZ_TRIALS:-200}"
}

thread() {
  build_with thread -fsanitize=thread tevjet_program
  TSAN_OPTIONS=halt_on_error=1 tiny_runs
}

(($#)) || set -- address thread
for kind in "$@"; do
  case $kind in
    address | thread) "$kind" ;;
    *) echo "Usage: $0 [address] [thread]" >&2 && exit 2 ;;
  esac
  echo "The $kind sanitizer found nothing."
done
