import { join, relative, resolve } from "node:path";
import { CONVENTION_NAMES, CONVENTIONS } from "../core/commit/conventions/conventions.js";
import { readSettingsFile } from "../config-file/load.js";
import { findSection } from "../core/config/sections.js";
import type { ConventionName, Requirement } from "../core/config/settings.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { readStdin } from "../files/stdin.js";
import { openRepo } from "../git/repo.js";
import { adoptChangesets } from "../init/adopt-changesets.js";
import { adoptRepository, changelogsHaveLinks, type SetupChoices } from "../init/adopt.js";
import { BOTS } from "../init/bots.js";
import { addVersionLines } from "../init/adopt-version-lines.js";
import { conventionsInUse } from "../init/detect-conventions.js";
import { squashesPullRequests, suggestRequirement } from "../init/detect-squashes.js";
import { adoptReleases } from "../init/adopt-releases.js";
import { addLintSettings, addProjects } from "../init/importers/combine.js";
import { exemptHistory } from "../init/importers/commitlint-history.js";
import { findToolFiles } from "../init/importers/find.js";
import {
  adaptToRepository,
  addSectionsInUse,
  importConfig,
  printImported,
  type ImportResult,
} from "../init/importers/import.js";
import { filesBeside } from "../init/importers/files-beside.js";
import { addUsualNames } from "../init/importers/usual-names.js";
import { newConfigPath, parseNewConfig, writeNewFiles } from "../init/new-config.js";
import { newTemplateFile } from "../init/importers/templates/template-file.js";

export type { ConventionName, Requirement };

/** Where a new configuration is written. */
export interface InitLocation {
  cwd: string;
  /** Default: `.mkchlog.yml` at the root of the repository. */
  configFile?: string | undefined;
}

/** Every convention with a short example, for a user to choose from. */
export function listConventions(): { name: ConventionName; example: string }[] {
  return CONVENTION_NAMES.map((name) => ({ name, example: CONVENTIONS[name].example }));
}

/** The files that `convertConfig` starts from, as paths from the working directory. */
export interface ToolFiles {
  changelog?: string | undefined;
  commitlint?: string | undefined;
}

export interface FailedFile {
  file: string;
  error: MkchlogError;
}

/**
 * The files of other tools that can be converted, and the error of each one that cannot.
 * Throws if mkchlog is already configured, so that a user is not asked questions in vain.
 */
export async function findFilesToConvert({
  cwd,
  configFile,
}: InitLocation): Promise<{ files: ToolFiles; warnings: string[]; failures: FailedFile[] }> {
  const repo = await openRepo(cwd);
  newConfigPath(repo, cwd, configFile);
  const warnings: string[] = [];
  const failures: FailedFile[] = [];
  const choose = (names: string[]) => {
    const [first, ...others] = names.map((name) => relative(cwd, join(repo.root, name)));
    if (first === undefined) return undefined;
    for (const name of others)
      warnings.push(
        `${name} is not converted, because ${first} comes first; to choose, use --from`,
      );
    try {
      importFile(repo.root, cwd, first);
      return first;
    } catch (error) {
      if (!(error instanceof MkchlogError)) throw error;
      failures.push({ file: first, error });
      return undefined;
    }
  };
  const { changelog, commitlint } = findToolFiles(repo.root);
  return {
    files: { changelog: choose(changelog), commitlint: choose(commitlint) },
    warnings,
    failures,
  };
}

/** The conventions that recent commits use, the most used first. */
export async function detectConventions(cwd: string): Promise<ConventionName[]> {
  return conventionsInUse(await openRepo(cwd));
}

/** Whether most recent commits are squashed pull requests. */
export async function detectSquashes(cwd: string): Promise<boolean> {
  return squashesPullRequests(await openRepo(cwd));
}

/** Whether the existing changelog links its entries. */
export async function detectLinks(cwd: string): Promise<boolean> {
  return changelogsHaveLinks(await openRepo(cwd));
}

export interface NewConfig {
  path: string;
  notes: string[];
  /** The settings of other tools that were not carried over. */
  unconverted: string[];
  /** Whether it has the rules of commitlint, which the hook then no longer needs to run. */
  replacesCommitlint: boolean;
}

/** Writes a commented configuration under which the existing history passes `check`. */
export function createConfig(location: InitLocation, choices: SetupChoices): Promise<NewConfig> {
  return writeAdopted(location, choices, null);
}

async function writeAdopted(
  { cwd, configFile }: InitLocation,
  choices: SetupChoices,
  lint: ImportResult | null,
): Promise<NewConfig> {
  const repo = await openRepo(cwd);
  const path = newConfigPath(repo, cwd, configFile);
  const amend = (text: string) => {
    if (lint === null) return { text, unconverted: [] };
    const known = parseNewConfig(repo, text);
    const ownTypes = [...lint.sections].filter(
      ([id, one]) => one.hidden && !findSection(known, id),
    );
    return addLintSettings(text, lint, ownTypes);
  };
  const adopted = await adoptRepository(repo, choices, (text) => amend(text).text);
  const { text, unconverted } = amend(adopted.text);
  await writeNewFiles(cwd, { [path]: await addVersionLines(repo, text, adopted.notes) });
  return { path, notes: adopted.notes, unconverted, replacesCommitlint: lint !== null };
}

export interface ConvertOptions {
  /** A file of commitlint, whose rules are added. */
  commitlint?: string | undefined;
  /** True if the files come from `findFilesToConvert`. The packages of the workspace are then added too. */
  wasFound?: boolean;
}

/** Writes a configuration from another tool's. */
export async function convertConfig(
  { cwd, configFile }: InitLocation,
  from: string,
  { commitlint, wasFound = false }: ConvertOptions = {},
): Promise<NewConfig> {
  const repo = await openRepo(cwd);
  const path = newConfigPath(repo, cwd, configFile);
  let imported = importFile(repo.root, cwd, from);
  let lint = commitlint === undefined ? null : importFile(repo.root, cwd, commitlint);
  const notes: string[] = [];
  // commitlint says nothing about the changelog, so the rest comes from the repository.
  if (imported.tool === "commitlint") {
    lint = imported;
    const [other] = wasFound ? [] : findToolFiles(repo.root).changelog;
    if (other === undefined) {
      const conventions = [
        ...new Set(["conventional" as const, ...(await conventionsInUse(repo))]),
      ];
      return writeAdopted({ cwd, configFile }, { conventions }, lint);
    }
    imported = importFile(repo.root, repo.root, other);
    notes.push(`Converted ${other} too.`);
  }
  await adaptToRepository(repo, imported);
  if (imported.allowsAnySection) await addSectionsInUse(repo, imported);
  if (wasFound || lint !== null) notes.push(...(await addProjects(repo.root, imported)));
  await addUsualNames(repo, imported);
  imported.settings.ignore = { authors: BOTS, ...imported.settings.ignore };
  notes.push(...(await suggestRequirement(repo)));
  const templateFile = newTemplateFile(path);
  if (imported.template !== undefined) imported.settings.template = templateFile.name;
  const print = () =>
    lint === null
      ? { text: printImported(imported), unconverted: [] }
      : addLintSettings(printImported(imported), lint);
  const { settings } = imported;
  if (settings.projects === undefined) {
    const habits = await adoptReleases(repo, parseNewConfig(repo, print().text));
    if (habits.changelog !== undefined) settings.changelog = habits.changelog;
    if (habits.calendar) settings.bump = { ...settings.bump, calendar: habits.calendar };
    notes.push(...habits.notes);
  }
  const replacesCommitlint = lint !== null;
  if (replacesCommitlint)
    Object.assign(imported.settings, await exemptHistory(repo, parseNewConfig(repo, print().text)));
  const changesets = await adoptChangesets(repo);
  if (changesets?.baseline.skipUpTo)
    imported.settings["skip-commits-up-to"] = changesets.baseline.skipUpTo;
  notes.push(...(changesets?.notes ?? []));
  const { text, unconverted } = print();
  parseNewConfig(repo, text);
  const template = imported.template !== undefined && { [templateFile.path]: imported.template };
  await writeNewFiles(cwd, { ...template, [path]: await addVersionLines(repo, text, notes) });
  return {
    path,
    notes,
    unconverted: [...imported.unconverted, ...unconverted.map((name) => `commitlint's ${name}`)],
    replacesCommitlint,
  };
}

function importFile(root: string, cwd: string, name: string): ImportResult {
  const path = resolve(cwd, name);
  const readBeside = filesBeside(path, root);
  if (name === "-") return importConfig(readStdin(), "stdin", readBeside);
  return importConfig(readSettingsFile(path, name), name, readBeside);
}
