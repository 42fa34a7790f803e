# shellcheck shell=bash
# Sourced by the other scripts. Each need_* function installs what is missing, and says so first.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
readonly root venv=$root/.tools/venv trunk_version=0.21.14 wasm_target=wasm32-unknown-unknown
readonly leptosfmt_version=0.1.33 geckodriver_version=0.37.1
export PATH="$root/.tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

# Any value means "no colour", but Trunk stops on all but true and false.
if [[ -n ${NO_COLOR:-} ]]; then export NO_COLOR=true; else unset NO_COLOR; fi

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# at_least VERSION LEAST, both as numbers between dots. A missing version is too old.
at_least() {
  [[ $1 =~ ^[0-9] && $(printf '%s\n' "$1" "$2" | sort -t . -k 1,1n -k 2,2n -k 3,3n | sed -n 1p) == "$2" ]]
}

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

# Rust need not link through cc, so the test is whether it can link at all.
can_link() {
  local folder status=0
  folder=$(mktemp -d)
  rustc -o "$folder/empty" - <<<'fn main() {}' >/dev/null 2>&1 || status=$?
  rm -r "$folder"
  return "$status"
}

need_rust() {
  has cargo || need_debian_rust
  has cc || can_link ||
    apt_install "a C linker" "1 minute" "Install your system's C compiler." gcc libc6-dev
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
      if has_wasm_target || add_wasm_target; then
        wasm_route=rustup
      else
        # Later steps need not wait for rustup to fail again.
        export HSA_WASM=debian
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

# cargo_install NAME VERSION DURATION ARGUMENT...; a debug build takes a third of the time.
cargo_install() {
  say "Compiling $1 $2 into .tools/ (about $3)"
  CARGO_PROFILE_DEV_DEBUG=false cargo install "$1" --version "$2" --debug --root "$root/.tools" "${@:4}"
  hash -r
}

# conda_install NAME VERSION; each program has a folder of its own, because `create` empties it.
conda_install() {
  local manager
  for manager in micromamba mamba conda; do
    if has "$manager"; then
      say "Fetching $1 $2 from conda-forge into .tools/"
      "$manager" create --yes --quiet --prefix "$root/.tools/conda-$1" --override-channels \
        --channel conda-forge "$1=$2" >&2 &&
        mkdir -p "$root/.tools/bin" && ln -sf "../conda-$1/bin/$1" "$root/.tools/bin/" && return
    fi
  done
  return 1
}

# Tries the package managers that have Trunk ready built.
fetch_trunk() {
  conda_install trunk "$trunk_version" && return
  if has cargo-binstall; then
    say "Fetching Trunk $trunk_version with cargo-binstall into .tools/"
    cargo binstall --no-confirm --disable-strategies compile --root "$root/.tools" \
      "trunk@$trunk_version" >&2 && return
  fi
  return 1
}

has_trunk() {
  hash -r
  at_least "$(trunk --version 2>/dev/null | cut -d ' ' -f 2)" "$trunk_version"
}

# Whether Trunk will be able to download this release of wasm-bindgen by itself.
can_fetch_wasm_bindgen() {
  local file=wasm-bindgen-$1-x86_64-unknown-linux-musl.tar.gz
  [[ $(uname -m) =~ ^(x86_64|aarch64|arm64)$ ]] && has curl &&
    curl --silent --fail --head --location --max-time 5 --output /dev/null \
      "https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$1/$file"
}

need_trunk() {
  need_rust
  has_trunk || { fetch_trunk && has_trunk; } ||
    cargo_install trunk "$trunk_version" "4 minutes" --locked --force
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"$/\1/p;}' "$root/Cargo.lock")
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $version" ]] ||
    can_fetch_wasm_bindgen "$version" ||
    cargo_install wasm-bindgen-cli "$version" "2 minutes" --bin wasm-bindgen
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
  [[ $(leptosfmt --version 2>/dev/null) == "leptosfmt $leptosfmt_version" ]] ||
    cargo_install leptosfmt "$leptosfmt_version" "1 minute" --locked
  has shellcheck || apt_install ShellCheck "20 seconds" "See https://www.shellcheck.net." shellcheck
}

need_node() {
  local advice="Install Node.js 20.19+, 22.13+ or 24+, with npm."
  has npm || apt_install Node.js "1 minute" "$advice" nodejs npm
  local version
  version=$(node -p process.versions.node)
  case $version in
    20.*) at_least "$version" 20.19.0 ;;
    22.*) at_least "$version" 22.13.0 ;;
    *) at_least "$version" 24.0.0 ;;
  esac || die "Node.js $version is too old for the linters and the bundler. $advice"
}

need_node_packages() {
  need_node
  if [[ ! $root/tests/node_modules/.package-lock.json -nt $root/tests/package-lock.json ]]; then
    say "Installing the browser tests' packages into tests/node_modules (about 20 seconds)"
    (cd "$root/tests" && npm ci --no-audit --no-fund)
  fi
}

need_browser_tests() {
  need_node_packages
  [[ -n ${HSA_CHROMIUM:-} ]] || has chromium || has chromium-browser || has google-chrome ||
    apt_install Chromium "2 minutes" "Install it, or set HSA_CHROMIUM to its path." chromium
}

# Leaves the browser's path in HSA_FIREFOX. Debian has no geckodriver.
need_firefox() {
  [[ -n ${HSA_FIREFOX:-} ]] || has firefox-esr || has firefox ||
    apt_install Firefox "30 seconds" "Install it, or set HSA_FIREFOX to its path." firefox-esr
  export HSA_FIREFOX=${HSA_FIREFOX:-$(command -v firefox-esr || command -v firefox)}
  has geckodriver || conda_install geckodriver "$geckodriver_version" || {
    need_rust
    cargo_install geckodriver "$geckodriver_version" "2 minutes" --locked
  }
}

need_pdflatex() {
  has pdflatex || apt_install pdfLaTeX "1 minute" "Install TeX Live or MiKTeX." texlive-latex-base
}

# WebKitGTK has no headless mode, so it gets a display of its own.
need_webkit() {
  { has WebKitWebDriver && has xvfb-run && has xauth; } ||
    apt_install WebKit "1 minute" "Install WebKitGTK's WebKitWebDriver and xvfb-run, on Linux." \
      webkit2gtk-driver xvfb xauth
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
