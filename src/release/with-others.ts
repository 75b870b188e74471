import type { Config } from "../core/config/config.js";
import type { HistorySource } from "../history/read.js";
import { readChangesetSettings } from "../packages/changesets.js";
import { baseFolder } from "../packages/locate.js";
import { WorkTree } from "../packages/source-file.js";
import type { VersionFacts, VersionRequest } from "./facts.js";
import { chooseReleases } from "./plan/choose.js";
import { findGroups } from "./plan/groups.js";
import { isRelative, type NextVersion } from "./plan/version.js";
import { readFacts } from "./read.js";

/**
 * What `release` would give a project whose own tags do not tell: one in a version group, or one
 * without tags. Null for any other.
 */
export async function planWithOthers(
  source: HistorySource,
  config: Config,
  { project, withoutTag }: VersionFacts,
  asked: VersionRequest,
): Promise<{ next: NextVersion | null; entries: VersionFacts["entries"] } | null> {
  if (!project || (!isRelative(asked.version) && !withoutTag)) return null;
  const files = new WorkTree(source.repo.root);
  const groups = config.bump.groups ?? readChangesetSettings(files, baseFolder(config, files));
  if (!withoutTag && !groups?.fixed.length && !groups?.linked.length) return null;

  const projects = asked.version === "auto" ? [] : [project];
  const request = { ...asked, projects, commit: false, tag: false };
  const facts = await readFacts(source, config, request);
  const own = facts.projects.find((one) => one.project === project);
  if (!own || (!withoutTag && !findGroups(facts).has(own))) return null;
  return { next: chooseReleases(facts, request).get(own) ?? null, entries: own.entries };
}
