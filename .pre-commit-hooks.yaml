# For projects that use https://pre-commit.com; see docs/reference/hooks.md.
- id: mkchlog-skeleton
  name: changelog skeleton
  description: Shows a commented changelog entry in the editor.
  language: node
  entry: mkchlog hook prepare-commit-msg
  stages: [prepare-commit-msg]
  always_run: true
- id: mkchlog
  name: changelog entry
  description: Rejects a commit message without a valid changelog entry.
  language: node
  entry: mkchlog hook commit-msg
  stages: [commit-msg]
  always_run: true
- id: mkchlog-push
  name: changelog entries
  description: Rejects a push of a commit without a valid changelog entry.
  language: node
  entry: mkchlog hook pre-push
  stages: [pre-push]
  minimum_pre_commit_version: "3.2.0"
  pass_filenames: false
  always_run: true
