#!/usr/bin/env bash
# Fills a folder with what cmake/DependenciesFromSource.cmake builds from: Debian's source packages
# of the two libraries that are compiled, and links to the installed headers.
set -euo pipefail

folder=$(realpath -m "$1")
[[ -e $folder/include ]] && exit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/lists/partial" "$work/no-parts" "$folder"/{yaml-cpp,program_options}
cd "$work"

# The machine's own archives, in a private list, so that its sources need not change.
origin=$(dpkg-vendor --query vendor)
apt-get -qq update 2>/dev/null || true
# shellcheck disable=SC2016
apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
    'Created-By: Packages' "Origin: $origin" | sort -u >sources.list
apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/no-parts"
    -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update

# The sources have to be those of the installed headers.
source_of() {
    dpkg-query -W -f='${source:Package}=${source:Version}' "$(dpkg-query -S "$1" | cut -d : -f 1)"
}
"${apt[@]}" source "$(source_of /usr/include/yaml-cpp/yaml.h)" >/dev/null
"${apt[@]}" source --download-only "$(source_of /usr/include/boost/version.hpp)" >/dev/null
cp -r yaml-cpp-*/src/. "$folder/yaml-cpp"
tar -xf boost*.orig.tar.* --wildcards --transform 's,.*/,,' -C "$folder/program_options" \
    '*libs/program_options/src/*.cpp'

# All of /usr/include would hide MinGW's own headers.
mkdir "$folder/include"
ln -s /usr/include/{boost,nlohmann,yaml-cpp} "$folder/include"
