#!/usr/bin/env bash
# Tries the last commit as a user gets it: a clone in a path with a space, then its archive with the clone gone.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

fail() {
  echo "error: $1" >&2
  exit 1
}

if [[ $(uname) != Linux || ! -e $root/.git ]] || ! command -v xvfb-run xdotool >/dev/null; then
  [[ ${CI:-} == true ]] && fail "Trying the packages needs Linux, a git checkout, Xvfb and xdotool."
  echo "SKIPPED: Trying the packages needs Linux, a git checkout, Xvfb and xdotool."
  exit 0
fi
if [[ ${1:-} != --on-screen ]]; then
  exec xvfb-run -a -s '-screen 0 1280x900x24' "$0" --on-screen
fi

scratch=$(mktemp -d)
workbench=
trap '[[ -z $workbench ]] || kill -9 "$workbench"; rm -rf "$scratch"' EXIT
desk="$scratch/a désk"
mkdir "$desk"
cd "$desk"

# Takes the folder that holds the start script, and the folder to write into.
try() {
  "$1/pinchoff" build "$1/examples/gan-wafer/wafer.device" -o "$2" 2>"$2.log" || fail "$(cat "$2.log")"
  for file in hemt.rfmodel hemt_4x200.mdf hemt_4x200.va report.html; do
    test -s "$2/$file" || fail "The example's build in $1 did not write $file."
  done
  "$1/pinchoff" -data "$desk/$2 workspace" -consoleLog "$2/hemt.rfmodel" >"$2.log" 2>&1 &
  workbench=$!
  timeout 180 xdotool search --sync --name 'hemt.rfmodel.*Pinchoff' >/dev/null ||
    fail "The workbench in $1 did not open the model: $(cat "$2.log")"
  kill -9 "$workbench"
  wait "$workbench" 2>/dev/null || workbench=
  ! grep -A5 '^!ENTRY [^ ]* 4 ' "$2.log" || fail "The workbench in $1 logged an error."
}

git clone -q "file://$root" "the clone"
try "the clone" cloned
# The manual's commands, but for those that open a window or run these checks.
(cd "the clone" && sed -n '/^```sh$/,/^```$/p' README.md docs/tutorial.md | grep -Ev '^(```|\./check|\./pinchoff *(#|$))' >manual.sh &&
  bash -ex manual.sh >manual.log 2>&1) || fail "A command of the manual failed: $(tail "the clone/manual.log")"
tar -xzf "the clone"/releng/org.pinchoff.product/target/products/*linux*.tar.gz
rm -rf "the clone"
try pinchoff unpacked
diff -r -x .build-record cloned unpacked || fail "The archive and the clone build different files."

grep -q 'Eclipse Public License - v 2.0' pinchoff/LICENSE || fail "The archive lacks its licence."
mapfile -t patterns < <(sed -n 's/^| `\([^`]*\)`.*/\1/p' pinchoff/licences/README.md)
for jar in pinchoff/plugins/*; do
  for pattern in 'org.pinchoff.*' "${patterns[@]}"; do
    [[ ${jar##*/} == $pattern ]] && continue 2
  done
  fail "licences/README.md does not list ${jar##*/}."
done
