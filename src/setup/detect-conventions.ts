import type { Config } from "../config/config.js";
import { resolveConfig } from "../config/resolve.js";
import { findSection } from "../config/sections.js";
import type { ConventionName } from "../config/settings.js";
import { readCommit } from "../commit/overrides.js";
import { eachCommit } from "../git/log.js";
import type { Repo } from "../git/repo.js";

const RECENT = 300;
/** The others are written on purpose, but any subject can look like `docs: …` by chance. */
const NEEDED_SHARE: Record<ConventionName, number> = {
  block: 0.02,
  trailer: 0.02,
  "tagged-lines": 0.1,
  conventional: 0.3,
};

/** The conventions that recent commits use, the most used first. */
export async function conventionsInUse(repo: Repo): Promise<ConventionName[]> {
  const names = Object.keys(NEEDED_SHARE) as ConventionName[];
  const configs = names.map((name) => resolveConfig({ conventions: [name] }));
  const uses = new Map<ConventionName, number>();
  let total = 0;
  await eachCommit(repo, ["--no-merges", `--max-count=${RECENT}`], (commit) => {
    total++;
    for (const config of configs) {
      const { convention, skip, entries } = readCommit(commit, undefined, config);
      const known =
        skip ||
        convention === "trailer" ||
        entries.some(({ section }) => convention === "block" || findSection(config, section ?? ""));
      if (known && convention !== null && convention === config.conventions[0])
        uses.set(convention, (uses.get(convention) ?? 0) + 1);
    }
  });
  const used = [...uses].filter(([name, amount]) => amount >= total * NEEDED_SHARE[name]);
  return used.sort(([, a], [, b]) => b - a).map(([name]) => name);
}

/** The names that commits use for sections that the configuration lacks, with how often, most used first. */
export async function unknownSectionsInUse(
  repo: Repo,
  config: Config,
): Promise<[name: string, uses: number][]> {
  const everyType = {
    ...config,
    conventional: { ...config.conventional, skippedTypes: [], otherSection: null },
  };
  const uses = new Map<string, number>();
  await eachCommit(repo, [], (commit) => {
    for (const { section } of readCommit(commit, undefined, everyType).entries) {
      const name = section?.toLowerCase() ?? "";
      if (/^\p{L}[\p{L}\d _-]{0,39}$/u.test(name) && !findSection(config, name))
        uses.set(name, (uses.get(name) ?? 0) + 1);
    }
  });
  return [...uses].sort(([, a], [, b]) => b - a);
}
