import type { Config, ProjectConfig } from "../core/config/config.js";
import { projectsOfPaths } from "../core/config/projects.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import type { Repo } from "../git/repo.js";
import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import { UNRELEASED } from "./assign.js";
import type { Change } from "../core/entries/change.js";
import type { History } from "./selection.js";
import { quote } from "../core/text/words.js";
import { projectPaths } from "./projects.js";

interface ReleaseAsQuery {
  history: History;
  changes: readonly Change[];
  project: ProjectConfig | null;
  base: Version;
}

/** The version in the newest usable `Release-As` trailer of the unreleased commits. */
export async function findReleaseAs(
  repo: Repo,
  config: Config,
  { history, changes, project, base }: ReleaseAsQuery,
  notes: string[],
): Promise<Version | undefined> {
  const { graph, childrenFirst, releaseAs, releaseOf, selected } = history;
  if (releaseAs.size === 0) return undefined;
  const reverted = changes.flatMap(({ reverts }) => reverts.map(({ target }) => target));
  const trailers = childrenFirst
    .filter((node) => releaseAs.has(node) && selected[node] && releaseOf[node] === UNRELEASED)
    .map((node) => ({ sha: graph.shaOf(node), text: releaseAs.get(node) ?? "" }))
    .filter(({ sha }) => !reverted.some((id) => sha.startsWith(id)));
  const shas = trailers.map(({ sha }) => sha);
  const paths = project && (await projectPaths(repo, config, shas));

  for (const { sha, text } of trailers) {
    const ignore = (reason: string) =>
      notes.push(`Release-As ${quote(text)} in ${shortSha(sha)} is not used: ${reason}.`);
    if (project && !changes.some((change) => change.sha === sha && change.entries.length > 0)) {
      const owners = projectsOfPaths(config.projects, paths?.get(sha) ?? []);
      if (owners.length === 0) ignore("the commit changes no file of a project");
      if (!owners.includes(project.name)) continue;
    }
    const version = parseVersion(text);
    if (!version) ignore("it is not a version");
    else if (compareVersions(version, base) <= 0) ignore(`it is not above ${base.text}`);
    else {
      notes.push(`${version.text} comes from Release-As in ${shortSha(sha)}.`);
      return version;
    }
  }
  return undefined;
}
