#!/bin/sh
# Runs all the tests. It first installs what they need besides the .NET SDK: Z3, Chromium and Graphviz.
# Arguments go on to `dotnet test`, as in: ./test.sh --filter Cli
set -eu
cd "$(dirname "$0")"

has() { command -v "$1" >/dev/null 2>&1; }

has_z3_library() { [ "$(uname)" != Linux ] || PATH="$PATH:/sbin:/usr/sbin" ldconfig -p 2>/dev/null | grep -q 'libz3\.so'; }

has_chromium() { [ -n "${SSOS_CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome; }

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif has sudo; then
    sudo "$@"
  else
    echo "test.sh: this needs root, and there is no sudo: $*" >&2
    exit 2
  fi
}

missing=""
has_z3_library || missing="$missing libz3-4"
has z3 || missing="$missing z3"
has_chromium || missing="$missing chromium"
has dot || missing="$missing graphviz"

if [ -n "$missing" ]; then
  if ! has apt-get; then
    echo "test.sh: there is no apt-get here; install your system's packages for:$missing" >&2
    exit 2
  fi
  echo "Installing:$missing"
  as_root apt-get update -qq
  # shellcheck disable=SC2086 # It is a list of words.
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
fi

exec dotnet test --nologo "$@"
