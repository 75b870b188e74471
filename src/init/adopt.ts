import { join } from "node:path";
import { findSection, guessSection } from "../core/config/sections.js";
import type { ConventionName } from "../core/config/settings.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { resolveConfig } from "../core/config/resolve.js";
import { findChangelog, findMainChangelog } from "../changelog-file/find.js";
import { readCommits } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { count } from "../core/text/words.js";
import { adoptLinks, linksEntries } from "./adopt-links.js";
import { idOfTitle, isUsualTitle } from "../core/config/section-titles.js";
import { adoptChangesets } from "./adopt-changesets.js";
import { findProjects } from "./adopt-projects.js";
import { adoptReleases } from "./adopt-releases.js";
import { adoptSections, isByBump } from "./adopt-sections.js";
import { adoptTypes } from "./adopt-types.js";
import { findBaseline, findUnreleasedSkips } from "./baseline.js";
import {
  conventionsInUse,
  trailerSectionsInUse,
  unreleasedSections,
} from "./detect-conventions.js";
import { suggestRequirement } from "./detect-squashes.js";
import { readRecentReleases, type ExistingRelease } from "./existing-changelog.js";
import { parseNewConfig } from "./new-config.js";
import { starterConfig, type StarterOptions } from "./starter-config.js";

const MAX_NAMED_COMMITS = 5;

/** What the user has decided. The rest follows the repository. */
export type SetupChoices = Partial<
  Pick<StarterOptions, "conventions" | "require"> & { links: boolean }
>;

/**
 * A first configuration that follows the repository's commits, changelogs, workspaces and tags.
 * The caller adds settings with `amend`; old commits that fail under those are exempted too.
 */
export async function adoptRepository(
  repo: Repo,
  choices: SetupChoices = {},
  amend = (text: string) => text,
): Promise<{ text: string; notes: string[] }> {
  const notes: string[] = [];
  const conventions = choices.conventions ?? (await proposeConventions(repo));
  const { projects, bump, releases, habits, notes: found } = await readProjects(repo);
  notes.push(...(habits?.notes ?? []), ...found);

  const sections = adoptSections(releases.map((one) => one.sections.map(({ title }) => title)));
  if (conventions.includes("conventional"))
    await adoptTypes(
      repo,
      sections,
      releases.flatMap((one) => one.sections),
    );
  if (featuresRaisePatch(releases)) {
    sections.set("features", { ...sections.get("features"), bump: "patch" });
    notes.push('Your changelog has most features in patch releases, so they got "bump: patch".');
  }
  const hidden = [...sections].filter(([, section]) => section.hidden).map(([id]) => id);
  if (hidden.length > 0)
    notes.push(`Hid the sections that your changelog never lists: ${hidden.join(", ")}.`);

  const extraSections: string[] = [];
  const options: StarterOptions = {
    ...choices,
    conventions,
    links: (choices.links ?? linksEntries(releases)) && adoptLinks(releases),
    sections,
    extraSections,
    changelog: habits?.changelog,
    calendar: habits?.calendar,
    projects,
    bump,
    breakingSection: isByBump(sections) ? "breaking" : undefined,
    otherSection: sections.get("other")?.aliases?.length ? "other" : undefined,
  };
  const config = () => parseNewConfig(repo, amend(starterConfig(options)));
  const addSections = (names: readonly string[], source: string) => {
    extraSections.push(...names);
    if (names.length > 0)
      notes.push(
        `Added sections that ${source} name: ${names.join(", ")}. ` +
          'Set "hidden: true" on any that users should not see.',
      );
  };
  if (conventions.includes("trailer")) {
    const known = config();
    const names = await trailerSectionsInUse(repo);
    addSections(
      names.filter((name) => !findSection(known, name)),
      "trailers",
    );
  }

  // Without its section, an entry that waits for the next release would go on the skip list.
  const known = config();
  const [unknown, scopes]: [string[], string[]] = [[], []];
  for (const { name, isPrefix } of await unreleasedSections(repo, known)) {
    const id = guessSection(known, name) ?? "";
    const meant = sections.get(id);
    if (!meant) (isPrefix && !isUsualTitle(name) ? scopes : unknown).push(name);
    else {
      meant.aliases = [...(meant.aliases ?? []), name];
      notes.push(`Made "${name}", which an unreleased commit names, an alias of ${id}.`);
    }
  }
  addSections(unknown, "unreleased commits");
  if (scopes.length > 0) {
    if (!findSection(config(), "other"))
      sections.set("other", { title: "Other changes", bump: "none" });
    options.scopes = scopes;
    notes.push(
      `Took these prefixes of subjects as scopes in the section other: ${scopes.join(", ")}.`,
    );
  }

  const usual = await findBaseline(repo, config());
  const changesets = await adoptChangesets(repo, usual);
  const baseline = changesets?.baseline ?? usual;
  if (!changesets) notes.push(...baseline.notes);
  const skipped = changesets ? [] : await findUnreleasedSkips(repo, baseline);
  if (skipped.length > 0) notes.push(await describeSkips(repo, skipped));
  if (choices.require === undefined) notes.push(...(await suggestRequirement(repo)));
  notes.push(...(changesets?.notes ?? []));
  return { text: starterConfig(options, baseline), notes };
}

async function describeSkips(repo: Repo, shas: readonly string[]): Promise<string> {
  const named = await readCommits(repo, shas.slice(0, MAX_NAMED_COMMITS));
  const more = shas.length - named.length;
  return [
    `The next release will leave out ${count(shas.length, "older commit")} without a usable entry. ` +
      'List such changes by hand, under "Unreleased" in the changelog file.',
    ...named.map(
      ({ sha, message }) => `  ${shortSha(sha)} ${message.trim().split("\n", 1).join("")}`,
    ),
    ...(more > 0
      ? [`  and ${more} more, among those of: git log --oneline HEAD --not --tags`]
      : []),
  ].join("\n");
}

/** Whether most entries of the repository's changelogs have links. */
export async function changelogsHaveLinks(repo: Repo): Promise<boolean> {
  return linksEntries((await readProjects(repo)).releases);
}

async function proposeConventions(repo: Repo): Promise<ConventionName[]> {
  const used = await conventionsInUse(repo);
  return used.length > 0 ? used : ["block"];
}

/** The projects, and the recent releases of all changelogs. */
async function readProjects(repo: Repo) {
  const { root } = repo;
  const adopted = await findProjects(root);
  const habits = adopted.projects.size > 0 ? null : await adoptReleases(repo, resolveConfig({}));
  const releases = [...new Set([".", ...adopted.folders])].flatMap((folder) => {
    const name = habits
      ? (habits.changelog ?? findMainChangelog(root))
      : findChangelog(join(root, folder));
    return name === null ? [] : readRecentReleases(join(root, folder, name));
  });
  return { ...adopted, releases, habits };
}

/** Cargo's rule before 1.0.0, and the habit of some other projects. */
function featuresRaisePatch(releases: readonly ExistingRelease[]): boolean {
  const withFeatures = releases.filter(({ sections }) =>
    sections.some(({ title }) => idOfTitle(title) === "features"),
  );
  const patches = withFeatures.filter(({ isPatch }) => isPatch).length;
  return patches >= 3 && patches * 2 > withFeatures.length;
}
