/** A rule's level (0 off, 1 warning, 2 error), its condition and its value. */
export type CommitlintRule = [level: 0 | 1 | 2, when?: "always" | "never", value?: unknown];

const TYPES = ["build", "ci", "docs", "feat", "fix", "perf", "refactor", "revert", "style", "test"];

const SHARED: Record<string, CommitlintRule> = {
  "body-leading-blank": [1, "always"],
  "footer-leading-blank": [1, "always"],
  "subject-case": [2, "never", ["sentence-case", "start-case", "pascal-case", "upper-case"]],
  "subject-empty": [2, "never"],
  "subject-full-stop": [2, "never", "."],
  "type-case": [2, "always", "lower-case"],
  "type-empty": [2, "never"],
};

/** The rules of the shared configurations that `extends` can name, as of commitlint 20. */
export const PRESETS: ReadonlyMap<string, Record<string, CommitlintRule>> = new Map<
  string,
  Record<string, CommitlintRule>
>([
  [
    "@commitlint/config-conventional",
    {
      ...SHARED,
      "body-max-line-length": [2, "always", 100],
      "footer-max-line-length": [2, "always", 100],
      "header-max-length": [2, "always", 100],
      "header-trim": [2, "always"],
      "type-enum": [2, "always", [...TYPES, "chore"].sort()],
    },
  ],
  [
    "@commitlint/config-angular",
    {
      ...SHARED,
      "header-max-length": [2, "always", 72],
      "scope-case": [2, "always", "lower-case"],
      "subject-exclamation-mark": [2, "never"],
      "type-enum": [2, "always", TYPES],
    },
  ],
]);

/** The messages that commitlint does not check, unless `defaultIgnores` is false. */
export const DEFAULT_IGNORES = [
  String.raw`(?m)^Merge (pull request|branch |tag |.* into )`,
  String.raw`^(Merge remote-tracking branch|Merged .*in(to)? |Merged PR .*: |Automatic merge|Auto-merged .* into )`,
  String.raw`^([Rr]evert |[Rr]eapply |(amend|fixup|squash)!)`,
  String.raw`^(chore(\(.+\))?:)? *v?\d+\.\d+\.\d+([-+][\w.+-]+)? *([\[(](skip.ci|ci.skip)[\])])?(\n|$)`,
];
