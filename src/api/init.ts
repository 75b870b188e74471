import { resolve } from "node:path";
import { CONVENTION_NAMES, CONVENTIONS } from "../commit/conventions/conventions.js";
import { readSettingsFile } from "../config/load.js";
import type { ConventionName, Requirement } from "../config/settings.js";
import { openRepo } from "../git/repo.js";
import { adoptRepository, changelogsHaveLinks, type SetupChoices } from "../setup/adopt.js";
import { conventionsInUse } from "../setup/detect-conventions.js";
import {
  addSectionsInUse,
  findToolConfig,
  importConfig,
  printImported,
} from "../setup/importers/import.js";
import { newConfigPath, parseNewConfig, writeNewConfig } from "../setup/new-config.js";
import { newTemplateFile } from "../setup/templates/template-file.js";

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

/**
 * The configuration of another changelog tool that `convertConfig` could start from, or null.
 * Throws if mkchlog is already configured, so that a user is not asked questions in vain.
 */
export async function findConfigToConvert({
  cwd,
  configFile,
}: InitLocation): Promise<{ name: string; path: string } | null> {
  const repo = await openRepo(cwd);
  newConfigPath(repo, cwd, configFile);
  return findToolConfig(repo.root);
}

/** The conventions that recent commits use, the most used first. */
export async function detectConventions(cwd: string): Promise<ConventionName[]> {
  return conventionsInUse(await openRepo(cwd));
}

/** Whether the existing changelog links its entries. */
export async function detectLinks(cwd: string): Promise<boolean> {
  return changelogsHaveLinks(await openRepo(cwd));
}

/** Writes a commented configuration under which the existing history passes `check`. */
export async function createConfig(
  { cwd, configFile }: InitLocation,
  choices: SetupChoices,
): Promise<{ path: string; notes: string[] }> {
  const repo = await openRepo(cwd);
  const path = newConfigPath(repo, cwd, configFile);
  const { text, notes } = await adoptRepository(repo, choices);
  writeNewConfig(cwd, path, text);
  return { path, notes };
}

/** Writes a configuration from another tool's, and lists the settings that it could not convert. */
export async function convertConfig(
  { cwd, configFile }: InitLocation,
  from: string,
): Promise<{ path: string; unconverted: string[] }> {
  const repo = await openRepo(cwd);
  const path = newConfigPath(repo, cwd, configFile);
  const imported = importConfig(readSettingsFile(resolve(cwd, from), from), from);
  if (imported.allowsAnySection) await addSectionsInUse(repo, imported);
  const templateFile = newTemplateFile(path);
  if (imported.template !== undefined) imported.settings.template = templateFile.name;
  const text = printImported(imported);
  parseNewConfig(repo, text);
  if (imported.template !== undefined) writeNewConfig(cwd, templateFile.path, imported.template);
  writeNewConfig(cwd, path, text);
  return { path, unconverted: imported.unconverted };
}
