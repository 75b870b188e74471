import { isDeepStrictEqual } from "node:util";
import { isNode, isScalar, parseDocument, Scalar, visit } from "yaml";
import type { WrittenSection } from "../../core/config/settings.js";
import { printable } from "../../core/text/printable.js";
import { oneLine } from "../../core/text/words.js";
import { findProjects } from "../adopt-projects.js";
import { isRecord } from "../../core/config/json-path.js";
import type { ImportResult } from "./import.js";

/** Adds the packages of the workspace as projects, and returns what to tell the user. */
export async function addProjects(root: string, { settings }: ImportResult): Promise<string[]> {
  const { projects, bump, notes } = await findProjects(root);
  if (projects.size === 0) return [];
  settings.projects = Object.fromEntries(projects);
  settings.rules = { ...settings.rules, "missing-project": "off" };
  if (Object.keys(bump).length > 0) settings.bump = { ...bump, ...settings.bump };
  return notes;
}

/**
 * Adds commitlint's settings to the text of a configuration. commitlint decides the severity of
 * rules. For any other key that both have, the text's value stays, and commitlint's is reported.
 */
export function addLintSettings(
  text: string,
  lint: ImportResult,
  sections: readonly [string, WrittenSection][] = [],
): { text: string; unconverted: string[] } {
  const document = parseDocument(text);
  const unconverted = [...lint.unconverted];

  function add(path: string[], value: unknown): void {
    const present = document.getIn(path, true);
    const old: unknown = isNode(present) ? present.toJSON() : undefined;
    if (isRecord(old) && isRecord(value)) {
      for (const [key, child] of Object.entries(value)) add([...path, key], child);
    } else if (
      value === undefined ||
      isDeepStrictEqual(old, value) ||
      hasConventions(path, old, value)
    ) {
      return;
    } else if (old !== undefined && path[0] !== "rules") {
      unconverted.push(`${path.join(".")}: it is set already, to another value`);
    } else if (path.length > 1) {
      document.setIn(path, toNode(value));
    } else if (!isRecord(value) || Object.keys(value).length > 0) {
      document.set(Object.assign(new Scalar(path[0]), { spaceBefore: true }), toNode(value));
    }
  }

  function toNode(value: unknown) {
    const node = document.createNode(value, { aliasDuplicateObjects: false });
    visit(node, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
    return node;
  }

  add([], lint.settings);
  for (const [id, section] of sections) add(["sections", id], section);
  const notes = [
    "The rules for commit messages come from the settings of commitlint.",
    ...unconverted.map((name) => `- Not carried over: ${printable(oneLine(name))}`),
  ];
  const combined = document.toString({ lineWidth: 0, flowCollectionPadding: false });
  return {
    text: notes.map((line) => `# ${line}\n`).join("") + combined,
    unconverted,
  };
}

/** More conventions than commitlint's are no conflict. */
function hasConventions([key]: string[], old: unknown, wanted: unknown): boolean {
  return key === "conventions" && [wanted].flat().every((name) => [old].flat().includes(name));
}
