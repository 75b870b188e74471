import type { Config } from "../core/config/config.js";
import { resolveConfig } from "../core/config/resolve.js";
import { findSection } from "../core/config/sections.js";
import type { ConventionName } from "../core/config/settings.js";
import { CONVENTION_NAMES, CONVENTIONS } from "../core/commit/conventions/conventions.js";
import { readCommit } from "../core/commit/overrides.js";
import { eachCommit } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { countEach } from "../core/model/groups.js";
import { MAX_READ_COMMITS } from "./baseline.js";

const RECENT_COMMITS = 300;
const RECENT = [`--max-count=${MAX_READ_COMMITS}`];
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
  const pending = (unreleased.total < recent.total ? unreleased.uses : [])
    .map(([name]) => name)
    .filter((name) => name !== "conventional" || !namesAreas(recent) || unreleased.hasNews);
  if (usual.length === 0 && pending.length > 0) usual.push("block");
  return [...new Set([...usual, ...pending])];
}

interface Uses {
  total: number;
  uses: [ConventionName, number][];
  /** The number of subjects such as `parser: …`, whose first word is no type. */
  areas: number;
  /** Whether a Conventional Commit is a feature or a fix. */
  hasNews: boolean;
}

/** Where most prefixes name a part of the code, `docs: …` is one of those too. */
function namesAreas({ areas, uses }: Uses): boolean {
  return areas > (new Map(uses).get("conventional") ?? 0);
}

async function countUses(repo: Repo, range: string[]): Promise<Uses> {
  const configs = CONVENTION_NAMES.map((name) => resolveConfig({ conventions: [name] }));
  const uses: ConventionName[] = [];
  let [total, areas, hasNews] = [0, 0, false];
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
      if (convention !== "conventional") continue;
      if (!known) areas++;
      hasNews ||= entries.some(({ section }) => section === "features" || section === "fixes");
    }
  });
  return { total, uses: countEach(uses), areas, hasNews };
}

/** The sections beyond the default ones that trailers name. A name that is used once may be a typo. */
export async function trailerSectionsInUse(repo: Repo): Promise<string[]> {
  const config = resolveConfig({ conventions: ["trailer"] });
  const unknown = countEach((await unknownSections(repo, config, RECENT)).map(({ name }) => name));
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
  return countEach((await unknownSections(repo, everyType, [], asTyped)).map(({ name }) => name));
}

/**
 * The section names that unreleased entries use, but the configuration lacks. `isPrefix` is true for
 * one that only ever starts a subject, as in `parser: …`.
 */
export async function unreleasedSections(
  repo: Repo,
  config: Config,
): Promise<{ name: string; isPrefix: boolean }[]> {
  const uses = await unknownSections(repo, config, [...RECENT, ...UNRELEASED]);
  const named = new Set(uses.flatMap(({ name, isPrefix }) => (isPrefix ? [] : name)));
  return countEach(uses.map(({ name }) => name)).map(([name]) => ({
    name,
    isPrefix: !named.has(name),
  }));
}

async function unknownSections(
  repo: Repo,
  config: Config,
  range: string[],
  asTyped = false,
): Promise<{ name: string; isPrefix: boolean }[]> {
  const uses: { name: string; isPrefix: boolean }[] = [];
  await eachCommit(repo, range, (commit) => {
    const { entries, convention } = readCommit(commit, undefined, config);
    for (const { section } of entries) {
      const name = (asTyped ? section : section?.toLowerCase()) ?? "";
      if ((asTyped ? name !== "" : SECTION_NAME.test(name)) && !findSection(config, name))
        uses.push({ name, isPrefix: convention === "conventional" });
    }
  });
  return uses;
}
