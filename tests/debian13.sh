#!/usr/bin/env bash
# Builds and tests the checkout's latest commit in a new Debian 13, with warnings as errors.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
system=$root/build-debian13
if ((EUID != 0)); then
    echo "debian13: a chroot needs root" >&2
    exit 1
fi

if [[ ! -e $system/etc/debian_version ]]; then
    # This machine's own mirror, or on another distribution the one that debootstrap knows.
    # shellcheck disable=SC2016
    mapfile -t -n 1 mirror < <(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian')
    debootstrap --variant=minbase trixie "$system" "${mirror[@]}"
fi
cp /etc/hosts /etc/resolv.conf "$system/etc"
rm -rf "$system/uhfsim"
git clone --quiet "$root" "$system/uhfsim"

# The mounts end with this namespace.
# shellcheck disable=SC2016
unshare --mount bash -ec '
    mount --rbind /dev "$0/dev"
    mount -t proc proc "$0/proc"
    chroot "$0" env -i HOME=/root PATH=/usr/sbin:/usr/bin UHFSIM_WERROR=ON /uhfsim/dev test' "$system"
