import type { Config } from "../core/config/config.js";
import { resolveConfig } from "../core/config/resolve.js";
import { findSection } from "../core/config/sections.js";
import type { ConventionName } from "../core/config/settings.js";
import { CONVENTION_NAMES, CONVENTIONS } from "../core/commit/conventions/conventions.js";
import { readCommit } from "../core/commit/overrides.js";
import { eachCommit } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { countEach } from "../core/model/groups.js";

const RECENT_COMMITS = 300;
const UNRELEASED = ["--not", "--tags"];
const SECTION_NAME = /^\p{L}[\p{L}\d _-]{0,39}$/u;

/** The conventions that recent commits use, the most used first. */
export async function conventionsInUse(repo: Repo): Promise<ConventionName[]> {
  const [recent, unreleased] = await Promise.all([
    countUses(repo, []),
    countUses(repo, UNRELEASED),
  ]);
  const usual = recent.uses
    .filter(([name, amount]) => amount >= recent.total * CONVENTIONS[name].minimumShare)
    .map(([name]) => name);
  // Even a rare convention is needed if an entry for the next release is written in it.
  const pending = unreleased.total < recent.total ? unreleased.uses.map(([name]) => name) : [];
  if (usual.length === 0 && pending.length > 0) usual.push("block");
  return [...new Set([...usual, ...pending])];
}

async function countUses(
  repo: Repo,
  range: string[],
): Promise<{ total: number; uses: [ConventionName, number][] }> {
  const configs = CONVENTION_NAMES.map((name) => resolveConfig({ conventions: [name] }));
  const uses: ConventionName[] = [];
  let total = 0;
  await eachCommit(repo, ["--no-merges", `--max-count=${RECENT_COMMITS}`, ...range], (commit) => {
    total++;
    for (const config of configs) {
      const { convention, skip, entries } = readCommit(commit, undefined, config);
      const known =
        skip ||
        convention === "trailer" ||
        entries.some(({ section }) => convention === "block" || findSection(config, section ?? ""));
      if (known && convention !== null && convention === config.conventions[0])
        uses.push(convention);
    }
  });
  return { total, uses: countEach(uses) };
}

/** The sections beyond the default ones that trailers name. A name that is used once may be a typo. */
export async function trailerSectionsInUse(repo: Repo): Promise<string[]> {
  const unknown = await unknownSectionsInUse(repo, resolveConfig({ conventions: ["trailer"] }));
  return unknown.filter(([, uses]) => uses > 1).map(([name]) => name);
}

/** The section names that commits use but the configuration lacks, with their counts, most used first. */
export async function unknownSectionsInUse(
  repo: Repo,
  config: Config,
  asTyped = false,
): Promise<[name: string, uses: number][]> {
  const everyType = {
    ...config,
    conventional: { ...config.conventional, skippedTypes: [], otherSection: null },
  };
  return countUnknownSections(repo, everyType, [], asTyped);
}

/** The section names that unreleased entries use, but the configuration lacks. */
export async function unreleasedSections(repo: Repo, config: Config): Promise<string[]> {
  return (await countUnknownSections(repo, config, UNRELEASED)).map(([name]) => name);
}

async function countUnknownSections(
  repo: Repo,
  config: Config,
  range: string[],
  asTyped = false,
): Promise<[name: string, uses: number][]> {
  const uses: string[] = [];
  await eachCommit(repo, range, (commit) => {
    for (const { section } of readCommit(commit, undefined, config).entries) {
      const name = (asTyped ? section : section?.toLowerCase()) ?? "";
      if ((asTyped ? name !== "" : SECTION_NAME.test(name)) && !findSection(config, name))
        uses.push(name);
    }
  });
  return countEach(uses);
}
