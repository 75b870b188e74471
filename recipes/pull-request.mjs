import { fitNotes, joinNotes } from "./notes.mjs";
import { git, gitLines, JobError, mkchlog, run, say } from "./programs.mjs";
import { JOB_NAME } from "./tags.mjs";

export const BRANCH_PREFIX = "mkchlog/release/";

/** Opens, refreshes or closes the release pull request. Returns its address if it is open. */
export function updatePullRequest(forge, isOutdated) {
  const branch = `${BRANCH_PREFIX}${forge.branch}`;
  const base = git(["rev-parse", "HEAD"]);
  if (tipOf(forge, forge.branch) !== base) {
    say(
      `${forge.branch} has moved on, so the pull request is left to the run for its newest commit.`,
    );
    return "";
  }
  const [id, old] = [forge.findRequest(branch), tipOf(forge, branch)];
  if (old) forge.remote(["fetch", "--quiet"], [`refs/heads/${branch}`]);
  const start = git(["branch", "--show-current"]);
  git(["switch", "--quiet", "--detach"]);
  try {
    const plan = commitRelease();
    if (plan.versions.length === 0) {
      if (isOutdated) throw new JobError("nothing replaces the merged release; see the hint above");
      if (id !== undefined) forge.closeRequest(id);
      return "";
    }
    const commit = git(["rev-parse", "HEAD"]);
    const edits = id !== undefined && old ? findEdits(base, old, branch) : [];
    keepEdits(edits, branch);
    const isCurrent = old && holdsSame(old, base);
    const versions = edits.length > 0 ? plan.versions.map(withEditedNotes) : plan.versions;
    const [title, description] = describe(
      forge,
      plan.commitMessage,
      versions,
      isCurrent ? old : commit,
    );
    const ref = `refs/heads/${branch}`;
    if (!isCurrent) forge.remote(["push", `--force-with-lease=${ref}:${old}`], [`HEAD:${ref}`]);
    return id === undefined
      ? forge.openRequest(branch, title, description)
      : forge.editRequest(id, title, description);
  } finally {
    git(["switch", "--quiet", ...(start ? [start] : ["--detach", base])]);
  }
}

function tipOf(forge, branch) {
  const ref = `refs/heads/${branch}`;
  const lines = forge.remote(["ls-remote"], [ref]).split("\n");
  return lines.find((line) => line.endsWith(`\t${ref}`))?.split("\t")[0] ?? "";
}

function commitRelease() {
  const { MKCHLOG_PRE: pre, MKCHLOG_RUN: command } = process.env;
  const flags = [...(pre ? [`--pre=${pre}`] : []), ...(command ? [`--run=${command}`] : [])];
  const { status, stdout } = mkchlog(["release", "--no-tag", "--format", "json", ...flags]);
  // 1 with a result means that there is nothing to release.
  if (status !== 0 && !(status === 1 && stdout)) throw new JobError("mkchlog release failed");
  return JSON.parse(stdout);
}

/** The commits that people added to the release branch, oldest first. */
function findEdits(base, tip, branch) {
  const format =
    "--format=%H%x09%P%x09%cn%x09%(trailers:key=Release-Base,valueonly,separator=%x20)";
  const log = ["log", "--no-show-signature", "--reverse", "--no-merges", format, `${base}..${tip}`];
  return gitLines(log).flatMap((line) => {
    const [sha, parent, committer, releaseBase] = line.split("\t");
    if (releaseBase === parent && committer !== JOB_NAME)
      throw cannotKeep(`the release commit on ${branch} was amended`);
    return releaseBase ? [] : [sha];
  });
}

function keepEdits(edits, branch) {
  if (edits.length === 0) return;
  const { status, stderr } = run("git", ["cherry-pick", "--keep-redundant-commits", ...edits]);
  if (status === 0) return;
  run("git", ["cherry-pick", "--abort"]);
  throw cannotKeep(`the edits on ${branch} do not fit the new release (${stderr.split("\n")[0]})`);
}

function cannotKeep(reason) {
  const hint = "copy what you need, close the pull request, and run this job again";
  return new JobError(`${reason}, so the branch was left as it is\nhint: ${hint}`);
}

/** A push that changes nothing would still dismiss approvals and start the checks again. */
function holdsSame(tip, base) {
  const succeeds = (...args) => run("git", args).status === 0;
  return (
    succeeds("merge-base", "--is-ancestor", base, tip) &&
    succeeds("diff", "--quiet", tip, "HEAD", "--")
  );
}

function withEditedNotes(release) {
  const project = release.project === null ? [] : [`--project=${release.project}`];
  const { status, stdout } = mkchlog(["notes", release.version, ...project]);
  if (status !== 0) throw cannotKeep(`after the edits, no changelog has ${release.version}`);
  return { ...release, body: stdout };
}

/** The description ends like the commit message, so that a squash keeps its entries and trailer. */
function describe(forge, message, versions, commit) {
  const [subject, ...parts] = message.trim().split("\n\n");
  const end = `\n\n${parts.filter((part) => !part.startsWith("- ")).join("\n\n")}`;
  const room = forge.limits.description - Buffer.byteLength(end);
  return [
    subject.slice(0, 255),
    fitNotes(joinNotes(versions), room, forge.commitUrl(commit)) + end,
  ];
}
