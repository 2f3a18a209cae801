# shellcheck shell=bash
# Read before each command of a transcript. SOURCE and BUILD name the project's folders.

set -o pipefail
unset GREP_COLOR GREP_COLORS NO_COLOR POSIXLY_CORRECT LANGUAGE XDG_CONFIG_HOME
export LC_ALL=C.UTF-8 TERM=xterm HOME=${PWD%/*} PATH=$BUILD/grep-links:$BUILD:$PATH

# Prints each argument as a line.
lines() { printf '%s\n' "$@"; }

# Runs a command line with a terminal for all its output.
on_terminal() { SHELL=/bin/sh script -qec "stty -onlcr cols 80; $1" /dev/null; }

# Shows escape sequences briefly: <01;31>text<>.
colours() { sed -e 's/\x1b\[K//g' -e 's/\x1b\[\([0-9;]*\)m/<\1>/g'; }

# Runs a command on one thread, then on several with tiny blocks, and prints the output if it is the
# same both times.
with_threads() {
  "$@" -j1 >../one
  local status=$?
  BSGREP_BLOCK_SIZE=16 "$@" -j4 >../several
  [[ $? == "$status" ]] && cmp ../one ../several && cat ../one && return "$status"
}
