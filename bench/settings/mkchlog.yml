conventions: [block, trailer, conventional]
sections:
  features: { title: Features, bump: minor }
  fixes: Fixes
  perf: Performance
rules:
  missing-changelog: off
