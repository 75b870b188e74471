import { relative, sep } from "node:path";
import { buildHint } from "../../core/diagnostics/diagnostic.js";
import { isPreRelease } from "../../core/model/version.js";
import type { FileRewrite } from "../../files/plan.js";
import type { ReleaseChanges } from "../apply.js";
import { lockfileHint } from "../check-builds.js";
import { checkRelease, describeWarning, type Finding } from "../checks.js";
import { required, type ReleaseFacts, type ReleaseRequest } from "../facts.js";
import type { PlannedVersion, ReleasePlan } from "../result.js";
import { planChangelog, requirementBlocks } from "./changelog.js";
import { describeChangesets, planChangesets } from "./changesets.js";
import { withoutUnchanged } from "./lerna.js";
import { chooseReleases } from "./choose.js";
import { commitMessage, planTags, pushCommand } from "./commit.js";
import { describeNothing, describeUnassigned, describeUnlisted } from "./left-out.js";
import { planVersionFiles } from "./version-files.js";

/** With nothing to release, it has no versions, and its notes say why. */
export interface Plan {
  result: ReleasePlan;
  changes: ReleaseChanges;
  /** What the checks found. If one is an error, the plan must not be applied. */
  findings: Finding[];
}

/** Decides the versions, the tags and the new content of each file. It does no I/O. */
export function planRelease(read: ReleaseFacts, request: ReleaseRequest): Plan {
  const facts = withoutUnchanged(read, request);
  const { config, date, time, branch } = facts;
  const releases = chooseReleases(facts, request);
  const named = facts.projects.filter(
    ({ project }) => project && request.projects.includes(project),
  );
  if (releases.size === 0)
    return emptyPlan(time, [
      ...describeNothing(named.length > 0 ? named : facts.projects),
      ...describeChangesets(facts),
      ...facts.notes,
    ]);

  const versionFiles = planVersionFiles(facts, releases);
  const files = new Map<string, FileRewrite>(versionFiles.files.map((one) => [one.path, one]));
  const changelogs = new Set<string>();
  const nameOf = (path: string) => relative(facts.root, path).replaceAll(sep, "/");
  const written = [...releases.keys()].flatMap((own) => required(own.changelog).path);
  const findings = checkRelease(facts, request, {
    releases,
    versions: versionFiles.versions,
    written: [...files.keys(), ...written].map(nameOf),
    staleLockfiles: versionFiles.staleLockfiles,
  });
  const notes = [
    ...[...releases].flatMap(([own, next]) => [...own.notes, ...next.notes]),
    ...named
      .filter((own) => !releases.has(own))
      .map(({ project }) => `${project?.name ?? ""} has nothing to release`),
    ...versionFiles.notes,
    ...describeUnlisted(facts, versionFiles.versions),
    ...describeUnassigned([...releases.keys()]),
    ...describeChangesets(facts),
    ...facts.notes,
  ];
  if (findings.some(({ severity }) => severity === "error"))
    return { ...emptyPlan(time, notes), findings };

  const allBlocks: string[] = [];
  const versions = [...releases].map(([own, next]): PlannedVersion => {
    const project = own.project?.name ?? null;
    const { path, file } = required(own.changelog);
    const { before, after } = files.get(path) ?? { before: file.bytes, after: file.bytes };
    const blocks = requirementBlocks(config, own, versionFiles.requirements.get(own));
    const added = planChangelog(
      facts,
      own,
      { ...next, blocks, body: request.bodies?.get(project) },
      after,
    );
    files.set(path, { path, before, after: added.bytes });
    changelogs.add(nameOf(path));
    allBlocks.push(...blocks);
    notes.push(...added.notes);
    const previousTag = own.previous?.name ?? null;
    const { version, tag } = next;
    const withoutTag = own.withoutTag && { withoutTag: true as const };
    if (withoutTag)
      notes.push(`${project ?? ""} is private and has never had a tag, so it gets none`);
    const preRelease = isPreRelease(version);
    return {
      project,
      version,
      preRelease,
      tag,
      ...withoutTag,
      previousTag,
      date,
      body: added.body,
    };
  });

  const isCommitted = (name: string) =>
    facts.tracked.has(name) || (changelogs.has(name) && !facts.ignored.has(name));
  const removed = planChangesets(facts, releases);
  const changed = [...files.values(), ...removed];
  const names = changed.map(({ path }) => nameOf(path));
  const subjects = [...releases].map(([own, next]) => ({
    ...next,
    project: own.project?.name ?? null,
    hasOwnTag: own.hasOwnTag,
  }));
  const message = request.commit ? commitMessage(facts, subjects, allBlocks, request.tag) : null;
  const tags =
    request.commit && request.tag ? planTags(versions.filter((one) => !one.withoutTag)) : [];
  if (request.commit) {
    for (const name of [...names, ...facts.settingsFile].filter((one) => !isCommitted(one)))
      notes.push(`${name} is not tracked by git, and stays out of the commit`);
    if (branch.name === null) notes.push("HEAD is detached, so the release commit is on no branch");
  }
  notes.push(...findings.map(describeWarning));
  // A commit can concern several projects.
  const diagnostics = [...releases.keys()].flatMap((own) => own.diagnostics);
  const distinct = new Map(diagnostics.map((one) => [JSON.stringify(one), one]));
  const commit = message === null ? null : { message, paths: names.filter(isCommitted) };
  const stale = config.rules["stale-lockfile"] ?? "error";
  const lockfiles = stale === "error" ? versionFiles.staleLockfiles : [];
  const command =
    request.run === undefined
      ? undefined
      : {
          line: request.run,
          lockfiles: lockfiles.map(({ name }) => name),
          hint: lockfileHint(lockfiles),
        };
  return {
    result: {
      versions,
      files: [...files.values()].map(({ path, before }) => ({
        path,
        action: before ? "updated" : "created",
        summary: `${before ? "update" : "create"} ${nameOf(path)}`,
      })),
      removedFiles: removed.map(({ path }) => ({ path, summary: `remove ${nameOf(path)}` })),
      commitMessage: message,
      tags,
      pushCommand:
        commit &&
        pushCommand(
          branch,
          tags.map(({ name }) => name),
        ),
      notes: [...new Set(notes)],
      diagnostics: [...distinct.values()].map(buildHint),
    },
    changes: { files: changed, command, commit, tags, time },
    findings,
  };
}

export function emptyPlan(time: string, notes: string[]): Plan {
  return {
    result: {
      versions: [],
      files: [],
      removedFiles: [],
      commitMessage: null,
      tags: [],
      pushCommand: null,
      notes,
      diagnostics: [],
    },
    changes: { files: [], commit: null, tags: [], time },
    findings: [],
  };
}
