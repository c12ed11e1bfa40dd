# shellcheck shell=bash
# What the scripts share: installing what is missing, building, and finding a display.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${STENCILPIPE_BUILD:-$root/build}

build_packages=(gcc libc6-dev meson ninja-build pkg-config python3 khronos-api llvm-19-dev
   libstdc++-12-dev libzstd-dev zlib1g-dev libglvnd-core-dev libxcb-randr0-dev
   libxxhash-dev libgl-dev libegl-dev libgles-dev libglx-dev libopengl-dev libx11-dev
   libx11-xcb-dev libxcb-shm0-dev libcmocka-dev libpng-dev
   libwayland-dev libwayland-egl-backend-dev libdrm-dev libgbm-dev)
display_packages=(xvfb xauth)
# shellcheck disable=SC2034 # used by the scripts that include this one
mesa_packages=(libgl1-mesa-dri libegl-mesa0 libglx-mesa0)

install_missing() {
   if ! command -v dpkg-query >/dev/null; then
      echo "This is not a Debian system; assuming that it has the equivalents of: $*" >&2
      return
   fi
   local missing=() package sudo=()
   for package in "$@"; do
      dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
         missing+=("$package")
   done
   [ ${#missing[@]} -gt 0 ] || return 0
   echo "Installing ${missing[*]}" >&2
   [ "$(id -u)" = 0 ] || sudo=(sudo)
   "${sudo[@]}" apt-get update -qq >&2
   "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qqy --no-install-recommends "${missing[@]}" >/dev/null
}

# Builds the given targets. It speaks only on standard error, and only if there is
# something to do.
build_targets() {
   install_missing "${build_packages[@]}"
   if [ ! -e "$build/build.ninja" ]; then
      meson setup "$build" "$root" ${CI:+-Dwerror=true} >&2
   elif [ -n "${CI:-}" ] && ! grep -q -e ' -Werror ' "$build/build.ninja"; then
      meson configure "$build" -Dwerror=true >&2
   fi
   if ! ninja -C "$build" -n "$@" | grep -q 'no work to do'; then
      ninja -C "$build" "$@" >&2
   fi
}

# Runs a command under an X server of its own.
with_xvfb() {
   install_missing "${display_packages[@]}"
   xvfb-run -a -s '-screen 0 1280x1024x24 -noreset' "$@"
}
