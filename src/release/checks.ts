import { shortSha } from "../core/diagnostics/diagnostic.js";
import { isPreRelease } from "../core/model/version.js";
import { RELEASE_RULES } from "../core/rules/release-rules.js";
import { count, listSome, quote, commandWord } from "../core/text/words.js";
import type { OtherLockfile } from "../packages/manifest.js";
import { checkVersions } from "./check-versions.js";
import { checkGoModules, checkLockfiles } from "./check-builds.js";
import { type ReleaseFacts, type ReleaseRequest } from "./facts.js";
import type { MergedRelease } from "./merged.js";
import { describeMissing } from "./outdated.js";
import { cannotRelease } from "./preconditions.js";
import { hasChanges, type Releases } from "./plan/choose.js";
import { tagFor, tagForm } from "./plan/next-tag.js";
import type { PackageVersions } from "./plan/package-versions.js";
import { nextVersion } from "./plan/version.js";

/** Something that would make a release wrong. */
export interface Finding {
  rule: string;
  severity: "error" | "warn";
  message: string;
  hint: string;
}

/** What the planner has decided. */
interface Decisions {
  releases: Releases;
  versions: PackageVersions;
  /** The files that would be written, from the top of the work tree. */
  written: readonly string[];
  staleLockfiles: readonly OtherLockfile[];
  /** Set if the releases are committed already, and only get their tags. */
  merged?: readonly MergedRelease[];
  /** The main branch, if those releases were made from it and are not in it. */
  notMergedInto?: string | null;
}

type Found = [message: string, hint: string][];
type ReleaseCheck = (facts: ReleaseFacts, decided: Decisions, request: ReleaseRequest) => Found;

/** What `git check-ref-format` rejects. */
const INVALID_REF = /[\0- \x7F~^:?*[\\]|\.\.|@\{|(?:^|\/)(?:[./]|$)|\.lock(?:\/|$)|\.$/;

const CHECKS: Record<keyof typeof RELEASE_RULES, ReleaseCheck> = {
  "unusable-tag": ({ tagNames }, { releases }) =>
    [...new Set([...releases.values()].map(({ tag }) => tag))].flatMap((tag) => {
      if (tagNames.has(tag)) return [[`the tag ${tag} exists already`, "name another version"]];
      const hint = "name another version, or rename the project";
      return INVALID_REF.test(tag)
        ? [[`git does not allow ${quote(tag)} as the name of a tag`, hint]]
        : [];
    }),

  "behind-upstream": ({ branch: { name, behind } }) =>
    behind
      ? [
          [
            `${name ?? ""} is ${count(behind.commits, "commit")} behind ${behind.upstream}`,
            `take them in first: git merge ${commandWord(behind.upstream)}`,
          ],
        ]
      : [],

  "hidden-file": ({ hidden }) =>
    (["sparse", "assume-unchanged"] as const).flatMap((reason) => {
      const names = [...hidden.keys()].filter((name) => hidden.get(name) === reason);
      if (names.length === 0) return [];
      const [list, words] = [listSome(names, 5), names.slice(0, 5).map(commandWord).join(" ")];
      return reason === "sparse"
        ? [
            [
              `a sparse checkout or skip-worktree hides ${list}`,
              `run git sparse-checkout disable, or: git update-index --no-skip-worktree -- ${words}`,
            ],
          ]
        : [
            [
              `git is told to assume that ${list} never changes`,
              `run: git update-index --no-assume-unchanged -- ${words}`,
            ],
          ];
    }),

  "file-name-case": ({ tracked }, { written }) => {
    const untracked = new Map(
      written.filter((name) => !tracked.has(name)).map((name) => [name.toLowerCase(), name]),
    );
    return [...(untracked.size > 0 ? tracked : [])].flatMap((name) => {
      const other = untracked.get(name.toLowerCase());
      return other
        ? [
            [
              `git tracks ${other} as ${name}`,
              `write ${name} in the configuration, or rename the file with git mv`,
            ],
          ]
        : [];
    });
  },

  "missing-folder": (_, { releases }) =>
    [...releases.keys()].flatMap(({ project, missingFolder }) => {
      if (!project || !missingFolder) return [];
      const { dir, movedTo } = missingFolder;
      return movedTo === undefined
        ? [
            [
              `git has no file in ${dir}, the folder of ${project.name}`,
              "take the project out of the configuration, or correct its dirs",
            ],
          ]
        : [
            [
              `the folder of ${project.name} was moved from ${dir} to ${movedTo}`,
              `in the configuration, set its dirs to [${movedTo}]`,
            ],
          ];
    }),

  "shared-tag": (facts, { releases, merged }, { pre }) => {
    if (merged) return [];
    const tags = new Map([...releases].map(([own, { tag }]) => [tagForm(own), tag]));
    const left = facts.projects.filter(
      (own) =>
        !releases.has(own) &&
        tags.has(tagForm(own)) &&
        (hasChanges(own, facts) || nextVersion(own, facts.config, { version: "auto", pre })),
    );
    const names = listSome(left.map(({ project }) => project?.name ?? ""));
    const tag = left[0] && tags.get(tagForm(left[0]));
    const hint = "leave out --project, or give each project a tag-pattern of its own";
    return tag ? [[`the tag ${tag} would also release the entries of ${names}`, hint]] : [];
  },

  "outdated-release": (_, { merged = [] }) => {
    const message = describeMissing(merged);
    if (message === null) return [];
    const fix = merged.some(({ isGenerated }) => isGenerated)
      ? "replace the release on a new branch, and merge that too: mkchlog release --no-tag"
      : "add them to the notes, in the same words";
    return [
      [
        message,
        `${fix}\nif you reworded one: mkchlog edit COMMIT --title "its new words"\nto leave one out on purpose: mkchlog edit COMMIT --skip`,
      ],
    ];
  },

  "unmerged-release": (_, { notMergedInto: branch }) =>
    branch
      ? [
          [
            `the release was made from ${branch}, and is not merged into it yet`,
            `merge it, then switch to that branch, pull, and run this again\nif this branch is never merged, set "rules: { unmerged-release: off }"`,
          ],
        ]
      : [],

  "untagged-release": (_, { releases, merged }) =>
    [...releases].flatMap(([own, next]) => {
      if (!own.untagged || own.replaced || merged) return [];
      const { version, sha, file, isChangelog } = own.untagged;
      // A final release lists the entries of its pre-releases again.
      if (version.pre !== null && !isPreRelease(next.version)) return [];
      const tag = commandWord(tagFor(version.text, own));
      const isNew = own.merged.at(-1)?.isOld === false && own.merged.at(-1)?.isGenerated;
      const command = isNew ? "mkchlog tag" : `git tag -m ${tag} ${tag} ${shortSha(sha)}`;
      const otherFix = isChangelog
        ? "if that version was never released, change its heading to Unreleased"
        : "if it is released under other tags, set its tag-pattern to match them";
      return [
        [
          `${file} has ${version.text}, which has no tag, so its entries would be released again`,
          `fetch the tag with git fetch --tags, or make it: ${command}\n${otherFix}`,
        ],
      ];
    }),

  "stale-version": (_, { releases, merged }) => checkVersions(releases, merged !== undefined),

  // With a command, the release checks afterwards that it has updated them.
  "stale-lockfile": (_, { staleLockfiles }, { run }) =>
    run === undefined ? checkLockfiles(staleLockfiles) : [],

  "go-module-path": (_, { releases }) => checkGoModules(releases),

  "pre-release-dependency": ({ packages }, { versions }) =>
    packages.flatMap((owner) => {
      const version = versions.of(owner);
      if (version === undefined || isPreRelease(version) || owner.private) return [];
      return owner.dependencies.flatMap((dependency): Found => {
        const { target, kind } = dependency;
        const now = target.version?.text ?? "";
        const needed = versions.of(target) ?? now;
        if (
          kind === "dev" ||
          !isPreRelease(needed) ||
          !owner.ecosystem.workspaces?.updateRange(dependency, now, needed)
        )
          return [];
        return [
          [
            `${owner.name ?? owner.file.name} ${version} would need the pre-release ${needed} of ${target.name ?? ""}`,
            "make both a pre-release with --pre, or release the final version of that one too",
          ],
        ];
      });
    }),
};

/** A finding is an error when a tag would be made, unless `rules` lowers it. */
export function checkRelease(
  facts: ReleaseFacts,
  request: ReleaseRequest,
  decided: Decisions,
): Finding[] {
  return Object.entries(RELEASE_RULES).flatMap(([rule, definition]) => {
    const set = facts.config.rules[rule] ?? "error";
    if (set === "off") return [];
    const isFinal = request.commit && (request.tag || "withCommit" in definition);
    const severity = isFinal || "withoutTag" in definition ? set : "warn";
    const found = CHECKS[rule as keyof typeof CHECKS](facts, decided, request);
    return found.map(([message, hint]): Finding => ({ rule, severity, message, hint }));
  });
}

/** Throws one error that names all findings which are errors. */
export function assertNoErrors(findings: readonly Finding[]): void {
  const [first, ...others] = findings.filter(({ severity }) => severity === "error");
  if (!first) return;
  const more = others.map(({ message, rule, hint }) => `also, ${message} [${rule}]\n${hint}`);
  throw cannotRelease(`${first.message} [${first.rule}]`, [first.hint, ...more].join("\n"));
}

export function describeWarning({ rule, message, hint }: Finding): string {
  return `warning: ${message} [${rule}]; ${hint}`;
}
