# shellcheck shell=bash
# Sourced by the tests here: installs a finished build in a scratch folder, and moves it to $prefix.
cmake=$1 build=$2 compiler=$3 has_classes=$4 flags=$5
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$cmake" --install "$build" --prefix "$scratch/staged" >/dev/null
prefix="$scratch/moved prefix"
mv staged "$prefix"

# build_against_package SOURCE_FOLDER BUILD_FOLDER
build_against_package() {
  "$cmake" -S "$1" -B "$2" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_COMPILER="$compiler" \
    -DCMAKE_CXX_FLAGS="$flags -O1" -DCMAKE_BUILD_TYPE=None >/dev/null
  "$cmake" --build "$2"
}
