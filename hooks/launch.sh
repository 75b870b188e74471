# shellcheck shell=sh disable=SC2034
# Shared by mkchlog's hooks. `mkchlog install-hooks` rewrites this file.
# Every commit waits for it, so the usual path starts no process that it can do without.

# Sets mkchlog_state_dir to the folder that install-hooks keeps in the git directory.
mkchlog_find_state_dir() {
  if [ -d .git/mkchlog ]; then
    mkchlog_state_dir=.git/mkchlog
  else
    mkchlog_state_dir=$(git rev-parse --git-common-dir)/mkchlog
  fi
}

# Sets mkchlog_node, and puts it on PATH. GUI clients start git without the PATH of the user's shell.
mkchlog_find_node() {
  mkchlog_node=node
  command -v node >/dev/null 2>&1 && return 0
  mkchlog_find_state_dir
  mkchlog_node_dir=
  if [ -f "$mkchlog_state_dir/node-folder" ]; then
    IFS= read -r mkchlog_node_dir <"$mkchlog_state_dir/node-folder" || :
  fi
  for mkchlog_folder in "$mkchlog_node_dir" /opt/homebrew/bin /usr/local/bin /usr/bin \
    "${HOME-}/.volta/bin" "${HOME-}/.asdf/shims" "${HOME-}/.local/share/mise/shims" \
    "${HOME-}/.local/share/fnm/aliases/default/bin" "${HOME-}"/.nvm/versions/node/v[2-9]*/bin; do
    if [ -x "$mkchlog_folder/node" ] || [ -x "$mkchlog_folder/node.exe" ]; then
      # The colon of C:\ would split PATH. In git's shell on Windows, pwd writes that as /c/.
      mkchlog_folder=$(CDPATH='' cd -- "$mkchlog_folder" && pwd) || continue
      mkchlog_node=$mkchlog_folder/node
      case $mkchlog_folder in *:*) ;; *) PATH=$PATH:$mkchlog_folder ;; esac
      return 0
    fi
  done
  return 1
}

# Sets mkchlog_script to a file for node, or mkchlog_program to something that runs by itself.
# If there is none, sets mkchlog_error and fails.
mkchlog_find() {
  mkchlog_script='' mkchlog_program=''
  if mkchlog_find_node; then
    mkchlog_error='mkchlog was not found. Run "npm install", or install mkchlog and run "mkchlog install-hooks".'
    mkchlog_folder=./${mkchlog_project-}
    while :; do
      mkchlog_script=$mkchlog_folder/node_modules/mkchlog/bin/mkchlog.cjs
      [ -f "$mkchlog_script" ] && return 0
      [ "$mkchlog_folder" = . ] && break
      mkchlog_folder=${mkchlog_folder%/*}
    done
    mkchlog_script=
    # A Rust program has the same name. Ours is a script.
    if command -v mkchlog >/dev/null 2>&1; then
      mkchlog_program=$(command -v mkchlog)
      IFS= read -r mkchlog_line <"$mkchlog_program" || :
      case $mkchlog_line in '#!'*) return 0 ;; esac
    fi
    mkchlog_find_state_dir
    mkchlog_script=$mkchlog_state_dir/copy/bin/mkchlog.cjs
    [ -f "$mkchlog_script" ] && return 0
    mkchlog_script=
  else
    mkchlog_error='node was not found. Install Node.js 20.19 or later, then run "mkchlog install-hooks" in a terminal.'
  fi
  mkchlog_program=$mkchlog_state_dir/copy/mkchlog
  [ -x "$mkchlog_program" ]
}

# Replaces this shell with what mkchlog_find found.
mkchlog_exec() {
  # Loading certificates doubles Node's start, and Node never uses the network in a hook.
  unset NODE_EXTRA_CA_CERTS
  export MKCHLOG_PROJECT="${mkchlog_project-}"
  if [ -n "$mkchlog_script" ]; then
    exec "$mkchlog_node" "$mkchlog_script" hook "$@"
  fi
  exec "$mkchlog_program" hook "$@"
}

# Runs a hook that reads a message file. Git looks up the settings for that while Node starts.
mkchlog_run_with_settings() {
  export MKCHLOG_SETTINGS_ON_STDIN=1
  # Git fails when none is set, and a hook that we are part of may have set pipefail.
  { git config --get-regexp \
    '^(core\.comment(char|string)|commit\.cleanup|i18n\.commitencoding)$' || :; } | mkchlog_exec "$@"
}
