#!/bin/sh
# Lefthook runs this file. `mkchlog install-hooks` rewrites it.
# shellcheck disable=SC1090,SC2034
mkchlog_hook=@HOOK@
mkchlog_project=@PROJECT@
mkchlog_scripts=${0%/*}/../mkchlog

# Some versions of lefthook split the path of the message file at its spaces.
while [ "$mkchlog_hook" != pre-push ] && [ $# -gt 1 ] && [ ! -f "$1" ]; do
  mkchlog_file="$1 $2"
  shift 2
  set -- "$mkchlog_file" "$@"
done
. "$mkchlog_scripts/$mkchlog_hook"
