#!/usr/bin/env bash
# Runs black-box cases against both programs. The folder holds their runner, `run`, and case files.
set -euo pipefail

# Case files for features that uhfsim does not have yet.
not_built='m100.txt|moves.txt|uhf18.txt'

folder=$1
mapfile -t cases < <(find "$folder" -name '*.txt' | grep -Ev "/($not_built)\$" | sort)
python3 "$folder/run" build/uhfsim "${cases[@]}"

wine=tests/windows/under_wine.py
without_ptys=$(mktemp)
trap '$wine --stop; rm "$without_ptys"' EXIT
# A case's title may end with the links that it is for.
sed -E '/^== /{ /\]$/!s/$/ [tcp udp]/; s/ ?pty([^][]*\])$/\1/; }' "${cases[@]}" >"$without_ptys"
$wine --start
python3 "$folder/run" $wine "$without_ptys"
