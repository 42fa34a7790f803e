# shellcheck shell=bash
# Sourced by the other scripts. Each need_* function installs what is missing, and says so first.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
readonly root venv=$root/.tools/venv trunk_version=0.21.14 wasm_target=wasm32-unknown-unknown
readonly leptosfmt_version=0.1.33
export PATH="$root/.tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# apt_install WHAT DURATION ADVICE PACKAGE...; ADVICE is for systems where that does not work.
apt_install() {
  local what=$1 duration=$2 advice=$3 apt=(env DEBIAN_FRONTEND=noninteractive apt-get)
  shift 3
  has apt-get || die "$what is missing. $advice"
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  say "Installing $what with apt-get (about $duration): $*"
  { "${apt[@]}" update -qq && "${apt[@]}" install -qq -y --no-install-recommends "$@"; } >&2 ||
    die "$what could not be installed. $advice"
}

has_debian_rust() {
  [[ -x /usr/bin/cargo && -x /usr/bin/cargo-clippy && -x /usr/bin/rustc ]] && has wasm-ld-22 &&
    [[ -d $(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library ]]
}

need_debian_rust() {
  has_debian_rust || apt_install "a Rust compiler for WebAssembly" "1 minute" \
    "Install Rust from https://rustup.rs, then run: rustup target add $wasm_target" \
    rustc-web cargo-web rust-web-src rust-web-clippy lld-22
}

need_rust() {
  has cc || apt_install "a C linker" "1 minute" "Install your system's C compiler." gcc libc6-dev
  has cargo || need_debian_rust
}

has_wasm_target() { [[ -d $(rustc --print target-libdir --target "$wasm_target") ]]; }

add_wasm_target() {
  has rustup || return 1
  say "Adding $wasm_target with rustup (under a minute)"
  rustup target add "$wasm_target" >&2
}

# Chooses the route to wasm32: rustup's target, or Debian's compiler with the standard library
# built from source. HSA_WASM=debian asks for the second.
need_wasm() {
  need_rust
  case ${HSA_WASM:-} in
    debian) wasm_route=debian ;;
    '')
      if has_wasm_target || { ! has_debian_rust && add_wasm_target; }; then
        wasm_route=rustup
      else
        wasm_route=debian
      fi
      ;;
    *) die "HSA_WASM is '$HSA_WASM'. Leave it unset, or set it to 'debian'." ;;
  esac
  [[ $wasm_route == rustup ]] || need_debian_rust
}

# Replaces this shell with a command in the wasm environment. Call need_wasm first.
exec_in_wasm() {
  if [[ $wasm_route == debian ]]; then
    # A folder of its own keeps the two compilers from rebuilding each other's work.
    export PATH="$root/.tools/bin:/usr/bin:$PATH" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
      CARGO_UNSTABLE_BUILD_STD=std,panic_abort CARGO_TARGET_DIR="$root/target/wasm" \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  fi
  exec "$@"
}

# Debug builds of these tools install in a third of the time.
need_trunk() {
  need_rust
  if ! has trunk; then
    say "Installing Trunk $trunk_version into .tools/ (about 4 minutes)"
    cargo install trunk --version "$trunk_version" --locked --debug --root "$root/.tools"
  fi
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"$/\1/p;}' "$root/Cargo.lock")
  if [[ $(wasm-bindgen --version 2>/dev/null) != "wasm-bindgen $version" ]]; then
    say "Installing wasm-bindgen $version into .tools/ (about 2 minutes)"
    cargo install wasm-bindgen-cli --version "$version" --bin wasm-bindgen --debug \
      --root "$root/.tools"
  fi
  hash -r
}

need_linters() {
  need_rust
  if ! { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1; then
    if has rustup; then
      say "Adding rustfmt and Clippy with rustup (under a minute)"
      rustup component add rustfmt clippy
    else
      apt_install "rustfmt or Clippy" "1 minute" "Install both." rustfmt-web rust-web-clippy
    fi
  fi
  if [[ $(leptosfmt --version 2>/dev/null) != "leptosfmt $leptosfmt_version" ]]; then
    say "Installing leptosfmt $leptosfmt_version into .tools/ (about 1 minute)"
    cargo install leptosfmt --version "$leptosfmt_version" --locked --debug --root "$root/.tools"
    hash -r
  fi
  has shellcheck || apt_install ShellCheck "20 seconds" "See https://www.shellcheck.net." shellcheck
}

need_browser_tests() {
  local advice="Install Node.js 20.19 or later, with npm."
  has npm || apt_install Node.js "1 minute" "$advice" nodejs npm
  (($(node -p 'parseInt(process.versions.node)') >= 20)) || die "Node.js is too old. $advice"
  [[ -n ${HSA_CHROMIUM:-} ]] || has chromium || has chromium-browser || has google-chrome ||
    apt_install Chromium "2 minutes" "Install it, or set HSA_CHROMIUM to its path." chromium
  if [[ ! $root/tests/node_modules/.package-lock.json -nt $root/tests/package-lock.json ]]; then
    say "Installing the browser tests' packages into tests/node_modules (about 20 seconds)"
    (cd "$root/tests" && npm ci --no-audit --no-fund)
  fi
}

# need_python_packages FILE installs a requirements file into $venv.
need_python_packages() {
  local advice="Install Python 3.11 or later, with venv." installed=$venv/${1##*/}
  cmp -s "$1" "$installed" && return
  python3 -c 'import ensurepip' 2>/dev/null || apt_install Python "1 minute" "$advice" python3-venv
  python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' || die "Python is too old. $advice"
  say "Installing $1 into .tools/venv (under a minute)"
  python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check -r "$1" >&2
  cp "$1" "$installed"
}
