#!/bin/sh
# Installed by mkchlog, hook format 1. `mkchlog uninstall-hooks` puts back what was here.
# shellcheck disable=SC1090,SC2034
mkchlog_hook=@HOOK@
mkchlog_project=@PROJECT@
mkchlog_scripts=${0%/*}/mkchlog
mkchlog_earlier=${0%/*}.before-mkchlog/$mkchlog_hook

# The hook that was here before runs first, because it may change the message.
if [ -x "$mkchlog_earlier" ] && [ "$mkchlog_hook" = pre-push ]; then
  # Both need the list of refs, and whoever reads stdin first leaves nothing of it.
  mkchlog_refs=$(cat)
  { [ -z "$mkchlog_refs" ] || printf '%s\n' "$mkchlog_refs"; } | "$mkchlog_earlier" "$@" || exit
  printf '%s\n' "$mkchlog_refs" | . "$mkchlog_scripts/$mkchlog_hook"
  exit
elif [ -x "$mkchlog_earlier" ]; then
  "$mkchlog_earlier" "$@" || exit
fi
. "$mkchlog_scripts/$mkchlog_hook"
