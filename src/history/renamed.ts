import { posix } from "node:path";
import { describeManifest, MANIFEST_NAMES } from "../config-file/find-packages.js";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { configPrefix } from "../config-file/folder.js";
import { readBlobs } from "../git/blobs.js";
import type { Repo } from "../git/repo.js";
import { findMoves } from "./moves.js";
import { projectVersions, splitTagName } from "./tag-names.js";
import type { TagIndex } from "./tags.js";

/**
 * Gives a package that was renamed, and has no tag under its new name, the tags of its old one.
 * Returns what each such project was before.
 */
export async function adoptFormerTags(
  repo: Repo,
  config: Config,
  tags: TagIndex,
): Promise<Map<ProjectConfig, ProjectConfig>> {
  const renamed = new Map<ProjectConfig, ProjectConfig>();
  const untagged = config.projects.list.filter((one) => one.found && !tags.byProject.has(one));
  // Its last release is a tag of no project, with the version that the package still has.
  const candidates = (untagged.length > 0 ? tags.others : []).flatMap((tag) => {
    const { prefix, version } = splitTagName(tag.name) ?? {};
    const projects = prefix ? untagged.filter(({ found }) => found?.version === version?.text) : [];
    return projects.map((project) => ({ project, tag }));
  });
  const [oldest] = candidates.toSorted((a, b) => Date.parse(a.tag.date) - Date.parse(b.tag.date));
  if (!oldest || repo.head === null) return renamed;

  const moves = await findMoves(repo, config, { tips: [repo.head], excluded: [oldest.tag.sha] });
  const places = candidates.flatMap((candidate) => {
    const dirs = new Set(candidate.project.dirs);
    for (const { from, to } of moves) if (dirs.has(to)) dirs.add(from);
    return [...dirs].flatMap((dir) => MANIFEST_NAMES.map((file) => ({ ...candidate, dir, file })));
  });
  const top = configPrefix(repo.root, config);
  const names = places.map(({ tag, dir, file }) => `${tag.sha}:${top}${dir}/${file}`);
  const blobs = await readBlobs(repo.root, names);
  places.forEach(({ project, tag, dir, file }, at) => {
    const text = blobs[at]?.toString();
    if (text === undefined || renamed.has(project)) return;
    const packageName = describeManifest(file, text, names[at] ?? "")?.name ?? null;
    const former = { ...project, name: posix.basename(dir), dirs: [dir], packageName };
    const read = projectVersions([former]);
    if (!read(tag.name).has(former)) return;
    renamed.set(project, former);
    tags.byProject.set(
      project,
      tags.others.flatMap((one) => {
        const version = read(one.name).get(former);
        return version ? { ...one, version } : [];
      }),
    );
  });
  return renamed;
}
