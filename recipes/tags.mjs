import { fitNotes, joinNotes } from "./notes.mjs";
import { git, gitLines, JobError, mkchlog, say } from "./programs.mjs";

/** The committer of the job's commits and tags, by which a later run knows them. */
export const JOB_NAME = "mkchlog";

/**
 * Tags what was merged, and pushes the tags. Returns the releases to publish, among them those that
 * an earlier run tagged before it failed.
 */
export function pushTags(forge) {
  forge.remote(["fetch", "--quiet", "--force"], ["refs/tags/*:refs/tags/*"]);
  const unfinished = findUnfinished(forge);
  const { status, stdout, stderr } = withoutTags(unfinished, () =>
    mkchlog(["tag", "--format", "json"]),
  );
  if (status !== 0) {
    const rules = stderr.match(/(?<= \[)[a-z-]+(?=\]$)/gm) ?? [];
    if (rules.length === 0 || rules.some((rule) => rule !== "outdated-release"))
      throw new JobError("mkchlog tag failed");
    say("The merged release gets no tag. A new pull request replaces it.");
    return { releases: [], isOutdated: true };
  }
  const plan = JSON.parse(stdout);
  const releases = plan.tags.map(({ name, commit }) => {
    const versions = plan.versions.filter(({ tag }) => tag === name);
    const notes = fitNotes(joinNotes(versions), forge.limits.notes, forge.commitUrl(commit));
    return { tag: name, versions, notes };
  });
  for (const { name } of unfinished) {
    if (!releases.some(({ tag }) => tag === name))
      say(`warning: ${name} is not the newest release in the changelog; publish its notes by hand`);
  }
  const refs = releases.map(({ tag }) => `refs/tags/${tag}`);
  if (refs.length > 0) forge.remote(["push", "--atomic"], refs);
  return { releases, isOutdated: false };
}

/** The tags of the job's last runs, back to a run whose tags all have a release on the forge. */
function findUnfinished(forge) {
  const format = "--format=%(refname:strip=2) %(objectname) %(taggerdate:unix) %(taggername)";
  const tags = gitLines([
    "for-each-ref",
    "--merged=HEAD",
    "--sort=-taggerdate",
    format,
    "refs/tags",
  ])
    .map((line) => line.split(" "))
    .filter((fields) => fields.slice(3).join(" ") === JOB_NAME)
    .map(([name, id, time]) => ({ name, id, time }));
  const unfinished = [];
  for (const time of new Set(tags.map((tag) => tag.time))) {
    const ofRun = tags.filter((tag) => tag.time === time);
    if (ofRun.every(({ name }) => forge.hasRelease(name))) break;
    unfinished.push(...ofRun);
  }
  return unfinished;
}

/** While a tag is gone from this clone, `mkchlog tag` reports its release again. */
function withoutTags(tags, action) {
  try {
    for (const { name } of tags) git(["update-ref", "-d", `refs/tags/${name}`]);
    return action();
  } finally {
    for (const { name, id } of tags) git(["update-ref", `refs/tags/${name}`, id]);
  }
}
