import { existsSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { confirm, multiselect } from "@clack/prompts";
import { parseConfig, readSettingsFile } from "../../config/load.js";
import { searchConfig } from "../../config/search.js";
import type { ConventionName } from "../../config/settings.js";
import { fileError, MkchlogError } from "../../diagnostics/error.js";
import { openRepo, type Repo } from "../../git/repo.js";
import { conventionsInUse, unknownSectionsInUse } from "../../setup/detect-conventions.js";
import { Sections } from "../../setup/importers/draft.js";
import { importConfig, printImported } from "../../setup/importers/import.js";
import { adoptHistory } from "../../setup/adopt.js";
import { starterConfig } from "../../setup/starter-config.js";
import { upperFirst } from "../../text/words.js";
import type { Context } from "../context.js";
import { note, warn } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { answer, canAsk, ON_STDERR } from "../prompts/ask.js";

export interface InitFlags {
  from?: string;
  yes?: true;
}

const EXAMPLES: Record<ConventionName, string> = {
  block: "changelog: with a section and a title for users",
  trailer: "Changelog: added",
  conventional: "feat(api): add export",
  "tagged-lines": "- feature: Export to CSV",
};
const OTHER_TOOLS = [
  "cliff.toml",
  "clogs.json",
  ".chglog/config.yml",
  ".changelog.yml",
  ".gitlab/changelog_config.yml",
];

export async function init(
  { cwd, configFile }: Context,
  { from, yes }: InitFlags,
): Promise<number> {
  const repo = await openRepo(cwd);
  const path = configFile ?? join(repo.root, ".mkchlog.yml");
  const existing =
    configFile === undefined ? searchConfig(cwd, repo.root) : existsSync(path) ? path : null;
  if (existing !== null) {
    throw new MkchlogError(
      "invalid-option",
      `${relative(cwd, existing)} exists already, and init never overwrites`,
      "edit it, or move it away first",
    );
  }

  const text = from === undefined ? await start(repo, !yes && canAsk()) : await convert(repo, from);
  try {
    writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    throw fileError("write", relative(cwd, path), error);
  }
  note(`Wrote ${relative(cwd, path)}. Next: mkchlog install-hooks`);
  return 0;
}

const load = (text: string, repo: Repo) =>
  parseConfig(Buffer.from(text), "the new configuration", null, repo.root);

const unknownSections = (text: string, repo: Repo) =>
  withProgress(() => unknownSectionsInUse(repo, load(text, repo)));

async function start(repo: Repo, ask: boolean): Promise<string> {
  const other = OTHER_TOOLS.find((name) => existsSync(join(repo.root, name)));
  if (other !== undefined && !ask)
    note(
      `To keep the settings of ${other}, remove the new file and run: mkchlog init --from ${other}`,
    );
  if (
    other !== undefined &&
    ask &&
    (await answer(confirm({ ...ON_STDERR, message: `Convert ${other}?` })))
  ) {
    return convert(repo, join(repo.root, other));
  }

  const used = await withProgress(() => conventionsInUse(repo));
  if (used.length > 0) note(`This history uses: ${used.join(", ")}.`);
  let conventions: ConventionName[] = used.length > 0 ? used : ["block"];
  let links = false;
  if (ask) {
    const options = Object.entries(EXAMPLES).map(([value, example]) => ({
      value: value as ConventionName,
      label: `${value.padEnd(13)} ${example}`,
    }));
    conventions = await answer(
      multiselect({
        ...ON_STDERR,
        message: "How do commits give their entries? (space picks, enter goes on)",
        options,
        initialValues: conventions,
      }),
    );
    links = await answer(
      confirm({
        ...ON_STDERR,
        message: "Link entries to their commits and pull requests?",
        initialValue: false,
      }),
    );
  }

  // A trailer names its section outright, so a name that keeps coming back is one.
  const trailers = conventions.includes("trailer")
    ? await unknownSections(starterConfig({ conventions: ["trailer"] }), repo)
    : [];
  const choices = {
    conventions,
    links,
    moreSections: trailers.filter(([, uses]) => uses > 1).map(([name]) => name),
  };
  const config = load(starterConfig(choices), repo);
  return starterConfig(choices, await withProgress(() => adoptHistory(repo, config)));
}

async function convert(repo: Repo, file: string): Promise<string> {
  const imported = importConfig(readSettingsFile(file, file), file);
  if (imported.openEnded) {
    // The default sections would hide the names that history uses for them.
    const probe = { ...imported, sections: new Sections(imported.sections).set("-", {}) };
    for (const [name] of await unknownSections(printImported(probe), repo))
      imported.sections.add(name, upperFirst(name));
  }
  const text = printImported(imported);
  load(text, repo);
  for (const name of imported.left) warn(`not carried over: ${name}`);
  return text;
}
