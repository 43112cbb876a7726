#!/usr/bin/env bash
# ./build.sh test: the linter, the type check, the tests against both Native AOT binaries, and every built-in scene.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
source scripts/setup.sh
source scripts/programs.sh

# The outside judges.
need_dotnet
need can-utils python3-canmatrix gpsd-clients tshark sumo sumo-tools qemu-user-static gcc
command -v npm >/dev/null || need nodejs npm
[[ -d tests/Support/readers/node_modules ]] ||
  npm install --prefix tests/Support/readers --silent --no-audit --no-fund --no-package-lock --ignore-scripts

step "Compiling with the analyzers and nullable types, warnings as errors"
dotnet build Edge.sln -c Release -v quiet -tl:off >&2
step "Checking the format"
dotnet format whitespace --folder --exclude artifacts out --verify-no-changes
dotnet format style Edge.sln --no-restore --verify-no-changes

build_edge
build_bench
build_arm64

seeds=10
slow_scene=lanes/lane-keeping # minutes of pictures, which take as long as half of all the others
results=artifacts/test-results
rm -rf $results
status=0
step "Running the tests"
EDGE_BINARY=$PWD/out/edge EDGE_ARM64_BINARY=$PWD/out/arm64/edge \
  dotnet test tests/Edge.Tests.csproj -c Release --no-build -tl:off --results-directory $results --logger 'trx;LogFileName=tests.trx' || status=1
step "Running $slow_scene on its own seed"
out/edge-bench sim $slow_scene --junit $results/scenes-slow.xml || status=1
step "Running the other scenes, each case on $seeds seeds"
mapfile -t quick_scenes < <(out/edge-bench sim --list | cut -d ' ' -f 1 | grep -vx $slow_scene)
out/edge-bench sim "${quick_scenes[@]}" --seeds $seeds --junit $results/scenes.xml || status=1

count() { { grep -o "$@" || true; } | wc -l; }
scenes=$(count '<testcase ' $results/scenes*.xml)
failed_scenes=$(count '<failure' $results/scenes*.xml)
skipped_scenes=$(count '<skipped' $results/scenes*.xml) # known failures, and misses within a pass rate
outcome() { count "<UnitTestResult [^>]*outcome=\"$1\"" $results/tests.trx; }
passed=$(($(outcome Passed) + scenes - failed_scenes - skipped_scenes))
echo "$passed passed, $(($(outcome Failed) + failed_scenes)) failed, $(($(outcome NotExecuted) + skipped_scenes)) skipped"
exit $status
