#!/usr/bin/env bash
# Redraws the pictures in docs/images from the examples. Needs xvfb, xauth, openbox, xdotool and imagemagick.
set -euo pipefail
cd "$(dirname "$0")/.."

if [[ ${1:-} != --on-screen ]]; then
  exec xvfb-run -a -s '-screen 0 1440x860x24' releng/screenshots.sh --on-screen
fi

scratch=$(mktemp -d)
openbox &
manager=$!
workbench=
trap 'kill $manager $workbench 2>/dev/null; rm -rf "$scratch"' EXIT

# A first start fills the workspace with the examples, so that the Project Explorer shows them.
examples=$scratch/workspace/Examples

# Waits until the screen has stood still for some seconds.
settle() {
  local before='' now same=0
  for _ in {1..120}; do
    now=$(import -window root -depth 8 rgb:- | cksum)
    [[ $now == "$before" ]] && same=$((same + 1)) || same=0
    ((same < 4)) || return 0
    before=$now
    sleep 1
  done
  echo "error: The window never stood still." >&2
  return 1
}

# Not xdotool's own --sync, which ends in an error if any window closes while it looks.
await_window() {
  for _ in {1..120}; do
    xdotool search --onlyvisible --name "$1 - Pinchoff" &>/dev/null && return 0
    sleep 1
  done
  echo "error: No window showed $1." >&2
  return 1
}

# picture NAME FILE: a second start hands the file to the workbench that is running.
picture() {
  ./pinchoff -data "$scratch/workspace" "$examples/$2" 2>/dev/null
  await_window "$(basename "$2")"
  settle
  import -frame -window "$(xdotool getactivewindow)" -strip "PNG24:docs/images/$1.png"
  xdotool key ctrl+w
}

./pinchoff build examples/gan-wafer/wafer.device -o "$scratch/built"
./pinchoff build examples/filter/filter.device -o "$scratch/filter"
./pinchoff -data "$scratch/workspace" &
workbench=$!
await_window Welcome
settle
xdotool key ctrl+w mousemove 700 5
mkdir -p docs/images
cp -r "$scratch/built" "$examples/gan-wafer/wafer-out"
cp -r "$scratch/filter" "$examples/filter/filter-out"

picture device-editor gan-wafer/wafer.device
picture model-editor gan-wafer/wafer-out/hemt.rfmodel
picture shell-editor gan-wafer/wafer.shell
picture part-editor filter/filter-out/filter.rfmodel
