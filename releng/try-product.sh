#!/usr/bin/env bash
# Builds the example with the product that was just built, installed in a folder whose name has a space.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/a desk"
releng/install-product.sh "$scratch/a desk/0"
"$scratch/a desk/0/pinchoff-cli" build examples/gan-wafer/wafer.device -o "$scratch/a desk/out"
for file in hemt.rfmodel hemt_4x200.mdf hemt_4x200.va report.html; do
  test -s "$scratch/a desk/out/$file" || { echo "error: The example's build did not write $file." >&2; exit 1; }
done
echo "All checks passed."
