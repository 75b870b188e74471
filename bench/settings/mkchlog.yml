conventions: [block, trailer, conventional]
sections:
  features: { title: Features, bump: minor, aliases: [added] }
  fixes: { title: Fixes, aliases: [fixed] }
  perf: { title: Performance, aliases: [performance] }
rules:
  missing-changelog: off
