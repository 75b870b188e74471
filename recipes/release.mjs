// The release job for GitHub and GitLab. Unlike mkchlog itself, it pushes. See docs/reference/ci.md.
import { appendFileSync } from "node:fs";
import { openForge } from "./forge.mjs";
import { JobError, run, say } from "./programs.mjs";
import { updatePullRequest } from "./pull-request.mjs";
import { JOB_NAME, pushTags } from "./tags.mjs";

try {
  const forge = openForge();
  const email = run("git", ["config", "user.email"]).stdout.trim() || forge.email;
  Object.assign(process.env, {
    GIT_AUTHOR_NAME: JOB_NAME,
    GIT_AUTHOR_EMAIL: email,
    GIT_COMMITTER_NAME: JOB_NAME,
    GIT_COMMITTER_EMAIL: email,
  });
  const { releases, isOutdated } = pushTags(forge);
  const pullRequest = updatePullRequest(forge, isOutdated);
  // This comes last, because a missing release tells the next run that this one did not finish.
  for (const { tag, notes, versions } of releases) {
    if (!forge.hasRelease(tag)) forge.addRelease(tag, notes, versions[0].preRelease);
    say(`Published ${tag}.`);
  }
  report(releases, pullRequest);
} catch (error) {
  if (!(error instanceof JobError)) throw error;
  say(`error: ${error.message}`);
  process.exitCode = 2;
}

function report(published, pullRequest) {
  const releases = published
    .flatMap(({ versions }) => versions)
    .map(({ project, version, tag, preRelease }) => ({ project, version, tag, preRelease }));
  const outputs = { released: releases.length > 0, releases, "pull-request": pullRequest };
  process.stdout.write(`${JSON.stringify(outputs)}\n`);
  if (!process.env.GITHUB_OUTPUT) return;
  for (const [name, value] of Object.entries(outputs)) {
    const text = typeof value === "string" ? value : JSON.stringify(value);
    appendFileSync(process.env.GITHUB_OUTPUT, `${name}=${text}\n`);
  }
}
