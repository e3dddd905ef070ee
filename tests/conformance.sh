#!/usr/bin/env bash
# Runs black-box cases against both programs. The folder holds their runner, `run`, and case files.
set -euo pipefail

folder=$1
mapfile -t cases < <(find "$folder" -name '*.txt' | sort)
wine=tests/windows/under_wine.py
work=$(mktemp -d)
trap '$wine --stop; rm -r "$work"' EXIT
export PYTHONDONTWRITEBYTECODE=1

# A case's title may end with the links that it is for. One that names none is for all three.
sed -E '/^== /{ /\]$/!s/$/ [tcp pty udp]/; }' "${cases[@]}" >"$work/all"
sed -E '/^== /s/ ?pty([^][]*\])$/\1/' "$work/all" >"$work/sockets"
sed -E '/^== /{ s/\[[^][]*pty[^][]*\]$/[pty]/; t; s/\[[^][]*\]$/[]/; }' "$work/all" >"$work/serial"

python3 "$folder/run" build/uhfsim "${cases[@]}"
UHFSIM=build/uhfsim python3 "$folder/run" tests/over_serial.py "$work/serial"
$wine --start
python3 "$folder/run" $wine "$work/sockets"
UHFSIM=$wine UHFSIM_DEVICE_PREFIX='\\.\Z:' python3 "$folder/run" tests/over_serial.py "$work/serial"
