import { join } from "node:path";
import { valueAt } from "../core/config/json-path.js";
import { listSome } from "../core/text/words.js";
import { listFolder, readText } from "../files/plan.js";

/** Changesets itself reads none of these. */
const NO_CHANGESET = /^(?:\.|(?:README|AGENTS|CLAUDE|GEMINI)\.md$)/i;

/** The keys of its config.json that change which versions packages get, and what to do without each. */
const LOST_SETTINGS = {
  fixed: "To give packages one version, make them one project with several dirs.",
  linked: "To give packages the same version, run: mkchlog release VERSION --project A --project B",
  ignore: "To keep a package from being released, take it out of projects.",
};

/** A note that names the pending files of the tool Changesets, if there are any. */
export function describeChangesets(root: string): string[] {
  const names = listFolder(join(root, ".changeset"))
    .filter((name) => name.endsWith(".md") && !NO_CHANGESET.test(name))
    .sort();
  if (names.length === 0) return [];
  const [their, them] = names.length === 1 ? ["its", "it"] : ["their", "them"];
  return [
    `mkchlog does not read ${listSome(names.map((name) => `.changeset/${name}`))}. Move ${their} text to an Unreleased section of the changelog, and delete ${them}.`,
  ];
}

/** Notes for a project that switches from Changesets: its pending files, and the settings that are lost. */
export function describeChangesetsSetup(root: string): string[] {
  const settings = readSettings(join(root, ".changeset", "config.json"));
  const lost = Object.entries(LOST_SETTINGS).flatMap(([key, advice]) => {
    const value = valueAt(settings, key);
    return Array.isArray(value) && value.flat().length > 0
      ? `mkchlog does not use "${key}" in .changeset/config.json. ${advice}`
      : [];
  });
  return [...describeChangesets(root), ...lost];
}

function readSettings(path: string): unknown {
  try {
    return JSON.parse(readText(path));
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}
