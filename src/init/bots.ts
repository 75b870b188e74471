/** Bots that only update dependencies or format code. One that writes code needs an entry, like a person. */
export const BOTS = [
  "dependabot[bot]",
  "renovate[bot]",
  "Renovate Bot",
  "pre-commit-ci[bot]",
  "autofix-ci[bot]",
];
