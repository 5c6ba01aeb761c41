#!/usr/bin/env bash
# Copies the product that was just built for this machine into a new folder, in one step, and drops older copies.
set -euo pipefail
built=$(dirname "$0")/org.pinchoff.product/target/products/pinchoff
destination=$1

case $(uname) in
  Darwin) home=$built/macosx/cocoa/$(uname -m | sed s/arm64/aarch64/)/Pinchoff.app/Contents/Eclipse ;;
  *) home=$built/linux/gtk/x86_64/pinchoff ;;
esac

rm -rf "$destination.new"
cp -R "$home" "$destination.new"
mv "$destination.new" "$destination"

# The newest copy before this one stays, since a workbench may still be running from it.
(cd "$(dirname "$destination")" && touch "$destination" && ls -dt [0-9]*/ | tail -n +3 | xargs rm -rf)

# Java starts sooner from an archive of the classes that a typical command loads. It works without one too.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
examples=$(dirname "$0")/../examples
archive() {
  PINCHOFF_JAVA_OPTIONS=-XX:ArchiveClassesAtExit=$scratch/$1.jsa "$destination/pinchoff-cli" "${@:2}" -o "$scratch/a.rfmodel" \
    >/dev/null 2>&1 && mv "$scratch/$1.jsa" "$destination/$1.new" && mv "$destination/$1.new" "$destination/$1.jsa" || true
}
archive classes fit cardiff "$examples/gan-wafer/loadpull/2x80_check.mdf" --shell "$examples/gan-wafer/shell.csv" --size 2x80
archive learners fit curve "$examples/gan-circuit/dc.csv"
