#!/usr/bin/env bash
# Programs that were written against an earlier release build against the installed package, and
# pass their own checks. They are never edited.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/installed_package.sh"
ctest=$6 programs=$7

build_against_package "$programs" programs
# Their project leaves out the programs on the paper's classes if the package lacks those.
((!has_classes)) || test -x programs/paper_tools
"$ctest" --test-dir programs --output-on-failure --no-tests=error
