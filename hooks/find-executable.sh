#!/bin/sh
# Written by `mkchlog install-hooks`. Starts the single executable, which is too large to copy here.
installed=@EXECUTABLE@

# A Rust program has the same name, but no `hook` command.
# shellcheck disable=SC3013
if on_path=$(command -v mkchlog) && ! [ "$on_path" -ef "$installed" ]; then
  case $("$on_path" hook --help 2>/dev/null </dev/null) in *pre-push*) exec "$on_path" "$@" ;; esac
fi
[ -x "$installed" ] && exec "$installed" "$@"

[ "${2-}" = prepare-commit-msg ] && exit 0
printf 'mkchlog: mkchlog is not on PATH, and no longer at %s. Put it on PATH, or run "mkchlog install-hooks" from its new place.\n' "$installed" >&2
if [ "${2-}" = commit-msg ]; then
  saved=$(dirname "$3")/mkchlog-rejected
  git stripspace <"$3" >"$saved"
  printf 'Your message is saved in %s\n' "$saved" >&2
fi
exit 2
