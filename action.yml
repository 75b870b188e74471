name: mkchlog
description: Check changelog entries, or release through a pull request

inputs:
  mode:
    description: check, check-squash or release
    default: check
  token:
    description: For release, the token that pushes and opens the pull request
    default: ${{ github.token }}
  pre:
    description: For release, the name of a pre-release, such as rc
    default: ""
  run:
    description: For release, a shell command to run before the commit, such as one that updates a lockfile
    default: ""

outputs:
  released:
    description: true if this run published a release, otherwise false
    value: ${{ steps.mkchlog.outputs.released }}
  releases:
    description: A JSON list with the project, version, tag and preRelease of each release
    value: ${{ steps.mkchlog.outputs.releases }}
  pull-request:
    description: The address of the open release pull request, if this run left one
    value: ${{ steps.mkchlog.outputs.pull-request }}

runs:
  using: composite
  steps:
    - name: Build mkchlog
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -d dist ]; then
          npm ci --include=dev --ignore-scripts --no-audit --no-fund
          node scripts/build.mjs
        fi
    - id: mkchlog
      name: Run mkchlog
      shell: bash
      # Inputs go through variables, because an expression in the script would become code.
      env:
        MKCHLOG_MODE: ${{ inputs.mode }}
        MKCHLOG_TOKEN: ${{ inputs.token }}
        MKCHLOG_PRE: ${{ inputs.pre }}
        MKCHLOG_RUN: ${{ inputs.run }}
      run: |
        case $MKCHLOG_MODE in
          check) node "$GITHUB_ACTION_PATH/bin/mkchlog.cjs" check ;;
          check-squash) node "$GITHUB_ACTION_PATH/recipes/check-squash.mjs" ;;
          release) node "$GITHUB_ACTION_PATH/recipes/release.mjs" ;;
          *) echo "::error::mode must be check, check-squash or release"; exit 2 ;;
        esac
