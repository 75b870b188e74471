import { dirname, join } from "node:path";
import { escapePattern } from "../core/text/pattern.js";
import type { VersionField } from "./manifest.js";
import type { SourceFile, WorkTree } from "./source-file.js";

/** Finds the file of a module such as `app.version`. */
export type ModuleFinder = (name: string) => SourceFile | null;

/** It also ends a cycle of imports. */
const MAX_STEPS = 5;
const STRING_OR_COMMENT = /"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*/g;

/** The file of the module or package at a path without an extension. */
export function moduleAt(files: WorkTree, path: string): SourceFile | null {
  return files.find(join(path, "__init__.py")) ?? files.find(`${path}.py`);
}

/**
 * The string that a top-level variable is set to, also through `from … import` or another variable.
 * Null if the value is computed, or is set more than once.
 */
export function variableVersion(
  files: WorkTree,
  findModule: ModuleFinder,
  file: SourceFile | null,
  name: string,
  steps = MAX_STEPS,
): VersionField | null {
  if (!file || steps === 0) return null;
  const code = withoutComments(file.text);
  const target = String.raw`^(?:\w+ *= *)*${escapePattern(name)} *(?::[^=\n]+)?= *(?:\w+ *= *)*`;
  const [assignment, ...others] = code.matchAll(new RegExp(`${target}([^;\r\n]*)`, "gm"));
  if (others.length > 0) return null;
  if (assignment) {
    const value = assignment[1] ?? "";
    const [, opening = "", , text] = /^(u?(["'])v?)(\d[\w.+!-]*)\2\s*$/.exec(value) ?? [];
    if (text === undefined) {
      const other = /^([a-z_]\w*)\s*$/i.exec(value)?.[1];
      return other ? variableVersion(files, findModule, file, other, steps - 1) : null;
    }
    const start = assignment.index + assignment[0].length - value.length + opening.length;
    return { file, range: { start, end: start + text.length }, text, format: "pep440" };
  }

  const imports = code.matchAll(/^from +(\.*)([\w.]*) +import *(\([^)]*\)|.*)/gm);
  for (const [, dots = "", module = "", names = ""] of imports) {
    const original = names
      .split(/[(),]/)
      .map((item) => item.trim().split(/\s+as\s+/))
      .find((words) => words.at(-1) === name)?.[0];
    if (original === undefined) continue;
    const from = join(dirname(file.path), "../".repeat(Math.max(dots.length - 1, 0)));
    const source = dots ? moduleAt(files, join(from, ...module.split("."))) : findModule(module);
    return variableVersion(files, findModule, source, original, steps - 1);
  }
  return null;
}

/** Blanks comments and docstrings. Every other character keeps its position. */
function withoutComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (part) =>
    /^(?:#|"""|''')/.test(part) ? part.replace(/[^\r\n]/g, " ") : part,
  );
}
