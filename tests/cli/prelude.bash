# shellcheck shell=bash
# Read before each command of a transcript. SOURCE and BUILD name the project's folders.

set -o pipefail
unset GREP_COLOR GREP_COLORS NO_COLOR POSIXLY_CORRECT LANGUAGE XDG_CONFIG_HOME RIPGREP_CONFIG_PATH
unset BSGREP_INDEX XDG_CACHE_HOME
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

# Prints a character this many times.
repeat() { head -c "$2" /dev/zero | tr '\0' "$1"; }

# Runs a command in this many megabytes and 20 seconds of processor time, which load cannot use up.
within() { (ulimit -v $(($1 * 1000)) -t 20 && exec "${@:2}"); }

# Passes its input on, but runs a command after the first line. A writer with more to say than the
# pipe holds is then in the middle of its work.
midway() {
  IFS= read -r first
  eval "$1"
  printf '%s\n' "$first"
  cat
}

# Waits until a file holds a text.
await() { until grep -qsF -- "$1" "$2"; do sleep 0.05; done; }

# Takes the times out of JSON records.
untimed() { sed -E 's/"elapsed(_total)?":\{[^}]*\},?//g'; }
