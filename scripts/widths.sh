#!/usr/bin/env bash
# Usage: scripts/widths.sh [REGEX of CMake targets, such as tevjet_pdf]
# Compiles the sources, tests and benchmarks for SSE2, AVX2 and AVX-512, whatever this processor
# is. The pass checks syntax only, but with each target's own flags: the intrinsics are macros at
# -O0 and functions otherwise, and xsimd does not compile with both.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

if [[ $(uname -m) != x86_64 ]]; then
  echo "The widths of x86-64 cannot be compiled on $(uname -m)."
  exit
fi
install_packages "${run_packages[@]}" "${test_packages[@]}" "${lint_packages[@]}"
configure -DTEVJET_TESTS=ON

# The -march of each width, and a macro that only it and wider ones define.
levels=(x86-64 x86-64-v3 x86-64-v4)
macros=(__SSE2__ __AVX2__ __AVX512BW__)

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }
built_arch=$(cached TEVJET_ARCH)
defined=$("$(cached CMAKE_CXX_COMPILER)" -march="${built_arch/portable/x86-64}" -dM -E -x c++ /dev/null)
for n in "${!levels[@]}"; do
  [[ $defined != *"${macros[n]}"* ]] || built_level=${levels[n]}
done

# For each unit: its target and its command. The build itself checks its own width, but not for the
# targets that it leaves out, which have no object file.
commands_for() {
  local directory command object
  jq -r '.[] | .directory, .command' "$build/compile_commands.json" |
    while read -r directory && read -r command; do
      [[ $command =~ \ -o\ ([^ ]*CMakeFiles/([^/]*)\.dir/[^ ]*) ]]
      object=$directory/${BASH_REMATCH[1]}
      local target=${BASH_REMATCH[2]}
      [[ $target =~ $2 && $command == *\ -march=* ]] || continue
      [[ $1 != "$built_level" || ! -f $object ]] || continue
      printf '%s\0' "$target for $1" "cd ${directory@Q} && $command -march=$1 -fsyntax-only"
    done
}

# shellcheck disable=SC2016
for level in "${levels[@]}"; do commands_for "$level" "${1:-.}"; done |
  xargs -0 -r -n 2 -P "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    bash -c 'eval "$1" || { echo "Could not compile $0." >&2; exit 1; }'
echo "Every vector width compiles."
