#!/usr/bin/env bash
# Uses what ./dev dist has left as others would: outside the checkout, with the examples of the
# docs. What is fetched by git is the checkout's latest commit.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
dist=$root/dist
work=$(mktemp -d)
unset UHFSIM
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

# blocks LANGUAGE PAGE...
blocks() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`/!p}" "${@:2}"
}

# check_links FOLDER: of the README there, and of the pages beside it.
check_links() {
    local page link
    [[ -s $1/README.md && -s $1/docs/guides/first-test.md ]] || fail "$1 has no manual"
    find "$1/README.md" "$1/docs" -name '*.md' | while read -r page; do
        { grep -oP '\]\(\K[^)#]+' "$page" || true; } | while read -r link; do
            [[ -e $(dirname "$page")/$link ]] || fail "$page has a broken link to $link"
        done
    done
}

# try_program COMMAND...
try_program() {
    "$@" run -- "$@" send '{pty}' --wait 30s A0038200DB | grep 'id  *300833B2DDD9014000000001'
    "$@" check vf-747
    "$@" run scenarios/faults/clean.yaml --tcp localhost:0 --pty --modem-lines -- examples/host.py '{pty}' --bug no-dtr
}

# A machine whose name service module would crash any program that loads it.
try_foreign_name_service() {
    mkdir -p machine/{etc,lib}
    cp "$1" machine/uhfsim
    echo 'hosts: foreign files' >machine/etc/nsswitch.conf
    echo '127.0.0.1 localhost' >machine/etc/hosts
    echo '__attribute__((constructor)) void crash() { __builtin_trap(); }' |
        g++ -x c++ - -shared -nostdlib -o machine/lib/libnss_foreign.so.2
    : | unshare --map-root-user --root=machine /uhfsim serve --tcp localhost:0 --json --watch-stdin |
        grep '"tcp":"127.0.0.1:'
}

try_archive() {
    tar -xf "$dist"/*.tar.gz
    if readelf --dynamic uhfsim-*/bin/uhfsim | grep NEEDED; then
        fail "the program in the archive is not static"
    fi
    cp -r uhfsim-*/share/uhfsim/{examples,scenarios} .
    try_program uhfsim-*/bin/uhfsim
    check_links uhfsim-*/share/doc/uhfsim
    try_foreign_name_service uhfsim-*/bin/uhfsim
}

try_deb() {
    lintian --allow-root --fail-on error --display-level '=error' "$dist"/*.deb
    dpkg-deb --field "$dist"/*.deb Depends | grep yaml-cpp || fail "no dependencies are declared"
    dpkg-deb --extract "$dist"/*.deb "a root"
    for file in man/man1/uhfsim.1.gz bash-completion/completions/uhfsim uhfsim/scenario.schema.json; do
        [[ -s "a root/usr/share/$file" ]] || fail "share/$file is missing"
    done
    try_program "a root/usr/bin/uhfsim"
    check_links "a root/usr/share/doc/uhfsim"
}

try_cmake() {
    cmake --install "$root/build" --prefix "installed by cmake" >/dev/null
    cp -r "$root/packaging/consumer" .
    consume installed -DCMAKE_PREFIX_PATH="$work/a root/usr"
    cmake -S "a root/usr/share/uhfsim/examples/door/test" -B door -G Ninja --log-level=WARNING \
        -DCMAKE_PREFIX_PATH="$work/a root/usr" -DCMAKE_CXX_STANDARD=11
    cmake --build door | tail -n 1
    door/door_test | grep '300833b2ddd9014000000001 may enter'
    consume fetched -DUHFSIM_GIT="file://$root" -DUHFSIM_TAG="$(git -C "$root" rev-parse HEAD)"
    if grep -E '"file": .*/(tests|cli|links)/' fetched/compile_commands.json; then
        fail "FetchContent builds more than the library"
    fi
}

try_python() {
    blocks python "$root/README.md" "$root/docs/guides/clients.md" >test_docs.py
    # pytest, pyserial and setuptools are the system's.
    /usr/bin/python3 -m venv --system-site-packages venv
    local pip=(venv/bin/pip --quiet --no-input)
    local pytest=("$root/build/uhfsim" run --modem-lines -- venv/bin/python -m pytest -q test_docs.py)
    "${pip[@]}" install --no-index "$dist"/*linux*.whl
    try_program venv/bin/uhfsim
    check_links venv/share/uhfsim
    mkdir guide
    blocks sh "$root/docs/guides/first-test.md" >guide.sh
    (cd guide && PATH=$work/venv/bin:$PATH bash -e ../guide.sh 2>&1 | tail -n 1 | grep 'No finding')
    "${pytest[@]}"
    "${pip[@]}" uninstall --yes uhfsim
    "${pip[@]}" install --no-index --target "a target" "$dist"/*linux*.whl
    PYTHONPATH="a target" "${pytest[@]}"
    for part in '' '#subdirectory=clients/python'; do
        "${pip[@]}" install --no-index --no-build-isolation --force-reinstall "git+file://$root$part"
        UHFSIM=$root/build/uhfsim "${pytest[@]}"
    done
    "${pip[@]}" install --no-index --no-deps --platform win_amd64 --target windows "$dist"/*win_amd64.whl
    cmp windows/bin/uhfsim.exe "$root/build-windows/uhfsim.exe"
}

try_node() {
    blocks js "$root/docs/guides/clients.md" >docs.test.mjs
    echo '{"private": true}' >package.json
    local install=(npm install --silent --offline --no-audit --no-fund)
    "${install[@]}" "$dist"/*.tgz
    try_program node_modules/.bin/uhfsim
    check_links node_modules/uhfsim
    node --test docs.test.mjs | grep 'pass 1'
    "${install[@]}" "git+file://$root"
    [[ ! -e node_modules/uhfsim/bin ]] || fail "the package from git has not replaced the tarball"
    PATH=$root/build:$PATH node --test docs.test.mjs | grep 'pass 1'
}

cd "$work"
try_archive
try_deb
try_python
try_node
try_cmake
echo "package: every package works, and so do find_package and FetchContent"
