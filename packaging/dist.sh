#!/usr/bin/env bash
# Packs what ./dev dist has built into dist/. Each argument is a kind of package.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
dist=$root/dist
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$dist"
cd "$work"

# Installs into ./linux, with the static program in the place of the usual one.
stage() {
    [[ -e linux ]] && return
    cmake --install "$root/build" --prefix linux --component program --strip >/dev/null
    cp "$root/build/packaging/uhfsim_static" linux/bin/uhfsim
}

# copy_manual FOLDER: the pages, with all that they link to.
copy_manual() {
    mkdir -p "$1"
    tar -C "$root" --create --exclude=__pycache__ README.md docs examples scenarios | tar -C "$1" --extract
}

# make_wheel PLATFORM PROGRAM [FOLDER]: the client, with the manual, a program for the scripts
# folder, and the folder of the libraries that --modem-lines preloads.
make_wheel() {
    local platform=$1 program=$2 folder=${3-} unpacked data
    rm -rf python unpacked
    mkdir -p python/clients
    cp -r "$root/clients/python" python/clients
    cp "$root"/{pyproject.toml,README.md,LICENSE} python
    /usr/bin/python3 -m pip wheel --quiet --no-index --no-deps --no-build-isolation --wheel-dir python ./python
    /usr/bin/python3 -m wheel unpack --dest unpacked python/*.whl >/dev/null
    unpacked=$(echo unpacked/*)
    data=$unpacked/${unpacked#*/}.data
    install -D -t "$data/scripts" "$program"
    copy_manual "$data/data/share/uhfsim"
    if [[ $folder ]]; then
        cp -rL "$folder" "$data/data/share/uhfsim/lib"
    fi
    sed -i "s/^Tag: .*/Tag: py3-none-$platform/; s/^\(Root-Is-Purelib:\).*/\1 false/" "$unpacked"/*.dist-info/WHEEL
    rm -f "$dist"/*"$platform".whl
    /usr/bin/python3 -m wheel pack --dest-dir "$dist" "$unpacked" >/dev/null
}

for kind in "$@"; do
    case $kind in
    archive)
        stage
        name=$(linux/bin/uhfsim --version | tr ' ' -)-linux-x86_64
        rm -f "$dist"/*.tar.gz
        tar --create --gzip --owner=0 --group=0 --transform "s,^linux,$name," --file "$dist/$name.tar.gz" linux
        ;;
    deb)
        rm -f "$root"/{build,dist}/uhfsim_*.deb
        (cd "$root/build" && cpack >/dev/null && cp uhfsim_*.deb "$dist")
        ;;
    wheel)
        stage
        make_wheel manylinux2014_x86_64 linux/bin/uhfsim linux/lib/uhfsim
        ;;
    npm)
        stage
        cp -r "$root/clients/node" node
        # npm packs no symlink.
        cp -rL linux/bin linux/lib "$root/LICENSE" node
        copy_manual node
        rm -f "$dist"/*.tgz
        (cd node && npm pkg set bin.uhfsim=bin/uhfsim && npm pack --silent --pack-destination "$dist" >/dev/null)
        ;;
    windows)
        rm -f "$dist"/*.zip
        cp "$root"/build-windows/uhfsim-*.zip "$dist"
        make_wheel win_amd64 "$root/build-windows/uhfsim.exe"
        ;;
    esac
done
