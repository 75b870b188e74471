import type { Config } from "../core/config/config.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { parseVersion } from "../core/model/version.js";
import { requireProject } from "../history/projects.js";
import { openSource, readHistories, type ProjectHistory } from "../history/read.js";
import { listReleaseAs } from "../history/release-as.js";
import { releaseType } from "../release/plan/release-type.js";

interface ReleaseTypeQuery {
  cwd: string;
  config: Config;
  project: string | undefined;
  range: string;
  /** The commits of the range that count. */
  commits: ReadonlySet<string | null>;
  lastVersion: string | undefined;
}

/** The step that a range of commits calls for, and what the user should know about it. */
export async function findReleaseType({ cwd, config, range, commits, ...query }: ReleaseTypeQuery) {
  const source = await openSource(cwd, config, "text");
  const requests = [{ range, project: requireProject(config, query.project) }];
  const [part] = (await readHistories(source, config, requests, { cwd, detail: "text" })) as [
    ProjectHistory,
  ];
  const entries = [...part.entries.values()]
    .flat()
    .filter(({ entry }) => commits.has(entry.commit.sha));
  const releaseAs = listReleaseAs(part).filter(({ sha }) => commits.has(sha));
  const notes = part.diagnostics.map(
    (one) => `${shortSha(one.commit ?? "")}: ${one.message} [${one.rule}]`,
  );
  const type = releaseType(
    { entries, releaseAs },
    parseVersion(query.lastVersion ?? ""),
    config,
    notes,
  );
  return { type, notes };
}
