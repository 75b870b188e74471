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
  # Since 3.2 this stage is called pre-push, but the versions before it know only this name.
  stages: [push]
  pass_filenames: false
  always_run: true
