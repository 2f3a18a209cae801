# shellcheck shell=bash
# Sourced by the shell tests. Moves to an empty folder that is removed at the end.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
export LC_ALL=C.UTF-8

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect OUTPUT COMMAND...: the command succeeds, and prints just that.
expect() {
  local output
  output=$("${@:2}") || fail "${*:2}: status $?"
  [[ $output == "$1" ]] || fail "${*:2}: printed '$output', not '$1'"
}
