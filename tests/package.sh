#!/usr/bin/env bash
# Builds the .deb from a build folder, and uses it and the CMake package as others would: outside
# the checkout. FetchContent takes the checkout's latest commit.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "$1" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "package: $*" >&2
    exit 1
}

# consume FOLDER [CMAKE OPTION...]
consume() {
    cmake -S consumer -B "$1" -G Ninja --log-level=WARNING -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "${@:2}"
    cmake --build "$1" --parallel "$(nproc)" | tail -n 1
    "$1/consumer"
    if grep 'consumer/main.cpp",$' "$1/compile_commands.json" | grep -E -e ' -[WOfD]|\+\+20'; then
        fail "uhfsim imposes its flags"
    fi
}

cmake --install "$build" --prefix "$work/installed by cmake" >/dev/null
(cd "$build" && rm -f uhfsim_*.deb && cpack)
cd "$work"
dpkg-deb --field "$build"/uhfsim_*.deb Depends | grep yaml-cpp || fail "no dependencies are declared"
dpkg-deb --extract "$build"/uhfsim_*.deb "a root"
prefix="$work/a root/usr"
for file in man/man1/uhfsim.1 bash-completion/completions/uhfsim uhfsim/scenario.schema.json; do
    [[ -s $prefix/share/$file ]] || fail "share/$file is missing"
done

uhfsim=$prefix/bin/uhfsim
"$uhfsim" run -- "$uhfsim" send '{pty}' --wait 30s A0038200DB | grep 'id  *300833B2DDD9014000000001'
"$uhfsim" run "$prefix/share/uhfsim/scenarios/faults/clean.yaml" --modem-lines -- \
    "$prefix/share/uhfsim/examples/host.py" '{pty}' --bug no-dtr

cp -r "$root/packaging/consumer" .
consume installed -DCMAKE_PREFIX_PATH="$prefix"
consume fetched -DUHFSIM_GIT="file://$root" -DUHFSIM_TAG="$(git -C "$root" rev-parse HEAD)"
if grep -E '"file": .*/(tests|cli|links)/' fetched/compile_commands.json; then
    fail "FetchContent builds more than the library"
fi
echo "package: the .deb, find_package and FetchContent all work"
