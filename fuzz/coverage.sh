#!/usr/bin/env bash
# Prints how much of the protocol, the tag model and the firmware the fuzz corpora and the unit tests
# each reach, and fails under 95%. `./dev coverage` builds for it, and names the fuzz targets.
set -euo pipefail

build="build-coverage"
measured=(protocol tagmodel simulator/firmware)
least=95

# report NAME lines|branches PROGRAM...
report() {
    local name=$1 measure=$2 program objects=()
    for program in "${@:3}"; do
        objects+=(-object "$program")
    done
    llvm-profdata-19 merge -o "$build/$name.profdata" "$build/$name"-*.profraw
    llvm-cov-19 show -instr-profile "$build/$name.profdata" -show-branches=count "${objects[@]}" \
        -sources "${measured[@]}" >"$build/$name.txt" 2>/dev/null
    # The last line holds the totals: the shares of lines and of branches are columns 10 and 13.
    llvm-cov-19 report -instr-profile "$build/$name.profdata" "${objects[@]}" \
        -sources "${measured[@]}" 2>/dev/null | tail -n 1 |
        awk -v name="$name" -v measure="$measure" -v least="$least" -v file="$build/$name.txt" '{
            printf "%s: %s of %d lines, %s of %d branches; see %s\n", name, $10, $8, $13, $11, file
            exit (measure == "lines" ? $10 : $13) + 0 < least
        }'
}

rm -f "$build"/*.profraw
for target in "$@"; do
    corpus=build-sanitize/fuzz/corpus/$target
    LLVM_PROFILE_FILE=$build/fuzzing-$target.profraw \
        "$build/fuzz/fuzz_$target" -runs=0 "$corpus" "fuzz/seeds/$target" 2>/dev/null
done
LLVM_PROFILE_FILE=$build/tests-%m.profraw "$build/tests/unit_tests"

status=0
report tests branches "$build/tests/unit_tests" || status=1
report fuzzing lines "${@/#/$build/fuzz/fuzz_}" || status=1
exit "$status"
