# shellcheck shell=bash
# Set-up shared by the scripts. Source it; it changes nothing until a function is called.
# Everything it says goes to standard error, so that a script's own output stays clean.

# What building the tool takes.
BUILD_PACKAGES=(g++ cmake ninja-build libtinyxml2-dev libexpected-dev nlohmann-json3-dev libcli11-dev
  libfmt-dev libutfcpp-dev zlib1g-dev)
# What the benchmarks take.
BENCH_PACKAGES=("${BUILD_PACKAGES[@]}" libbenchmark-dev libexpat1-dev libpugixml-dev
  android-libcutils-dev python3 time valgrind)
# What the fuzzers take. dpkg-dev unpacks tinyxml2's source.
FUZZ_PACKAGES=(clang libclang-rt-dev llvm cmake ninja-build libtinyxml2-dev libexpected-dev
  nlohmann-json3-dev libutfcpp-dev zlib1g-dev libexpat1-dev android-libcutils-dev dpkg-dev python3)
# What scripts/test and scripts/lint take.
TEST_PACKAGES=("${BENCH_PACKAGES[@]}" "${FUZZ_PACKAGES[@]}" libgtest-dev libgmock-dev
  librapidcheck-dev clang-format clang-tidy shellcheck python3-flake8 python3-mypy git file
  androguard android-libandroidfw-dev mold make xz-utils rustc rustfmt rust-clippy)
export BUILD_PACKAGES BENCH_PACKAGES FUZZ_PACKAGES TEST_PACKAGES

# Installs those of the named Debian packages that are missing, as root or through sudo.
# Where there is no apt it names them and goes on, since they may be there under other names.
need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt. Install your equivalents of these Debian packages:" >&2
    echo "  $*" >&2
    return 0
  fi
  local package missing=() as_root=()
  for package; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing, and there is no sudo. As root, run:" >&2
      echo "  apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  # One broken third-party source fails the update, yet need not stop the install.
  "${apt[@]}" update >&2 </dev/null || true
  if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null; then
    echo "Could not install these packages (as Debian 12 names them): ${missing[*]}" >&2
    exit 2
  fi
}

# Installs what runs the Go, Java and JavaScript templates, unless there is a toolchain already.
need_template_toolchains() {
  command -v go >/dev/null || need_packages golang-go
  command -v javac >/dev/null || need_packages default-jdk-headless
  command -v node >/dev/null || need_packages nodejs
}

# Installs the npm ports and their linters beside their adapters. Needs prepare_build.
need_npm_packages() {
  local folder=$ROOT/conformance/adapters/npm
  command -v npm >/dev/null || need_packages nodejs npm
  [[ ! $folder/node_modules/.package-lock.json -nt $folder/package-lock.json ]] || return 0
  (cd "$folder" && npm ci --ignore-scripts --no-audit --no-fund >&2) || exit 2
  return_build_folder
}

# Sets ROOT to the checkout and lets builds use every core.
prepare_build() {
  ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
  export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
}

# build_preset PRESET [-DOPTION=VALUE...] [TARGET...]: configures, and builds the targets or else
# all, showing the log only on a failure. A new build folder uses Ninja if there is one.
build_preset() {
  local preset=$1 log="$ROOT/build/$1.log" status=0 word options=() targets=()
  for word in "${@:2}"; do
    if [[ $word == -* ]]; then options+=("$word"); else targets+=(--target "$word"); fi
  done
  mkdir -p "$ROOT/build" || exit 2
  echo "Building in $ROOT/build/$preset" >&2
  (
    ! command -v ninja || export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
    cd "$ROOT" && cmake --preset "$preset" "${options[@]}" &&
      cmake --build "build/$preset" "${targets[@]}"
  ) >"$log" 2>&1 || status=$?
  return_build_folder
  if ((status != 0)); then
    tail -n 60 "$log" >&2
    echo "The build failed; its whole log is $log" >&2
    exit 2
  fi
}

# After `sudo scripts/...`, the next run without sudo must still be able to write to what it made.
return_build_folder() {
  if ((EUID == 0)) && [[ -n ${SUDO_UID:-} && -n $(find "$ROOT" -maxdepth 0 -user "$SUDO_UID") ]]; then
    local made
    for made in "$ROOT"/{build,corpus,conformance/adapters/npm/node_modules}; do
      [[ ! -e $made ]] || chown -hR "$SUDO_UID:${SUDO_GID:-}" "$made"
    done
  fi
}
