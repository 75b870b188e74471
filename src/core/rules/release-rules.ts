/**
 * The checks of `release` by id. After a change, run `npm run schemas`. With `withoutTag`, a finding
 * stops a release that makes no tag too, because the files would be wrong. With `withCommit`, it stops
 * one that commits, because `tag` cannot find the problem later.
 */
export const RELEASE_RULES = {
  "unusable-tag": {
    description: "The new tag exists, or git does not allow its name.",
    withoutTag: true,
  },
  "behind-upstream": {
    description: "The branch lacks commits that were fetched from its upstream.",
  },
  "hidden-file": {
    description: "A sparse checkout or assume-unchanged hides a file that a release needs.",
  },
  "file-name-case": { description: "Git tracks a file of the release in another letter case." },
  "missing-folder": { description: "The folder of a released project was moved or deleted." },
  "shared-tag": {
    description: "The tag would also release a project that was left out.",
    withoutTag: true,
  },
  "outdated-release": {
    description: "A release would be tagged, or merged, with entries that its notes lack.",
  },
  "unmerged-release": { description: "The release to tag is still on its own branch." },
  "untagged-release": {
    description: "An earlier release has no tag, so its entries would be released again.",
    withoutTag: true,
  },
  "stale-version": {
    description: "A line that earlier releases set to their version would keep the old one.",
  },
  "stale-lockfile": {
    description: "A lockfile that only its own tool can update would be out of date at the tag.",
    withCommit: true,
  },
  "go-module-path": { description: "The path of a Go module does not fit the new major version." },
  "pre-release-dependency": {
    description: "A final release would need a pre-release of another package.",
  },
};
