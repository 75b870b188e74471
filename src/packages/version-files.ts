import { basename } from "node:path";
import type { VersionFileConfig } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { parseVersion } from "../core/model/version.js";
import { escapePattern } from "../core/text/pattern.js";
import { count, quote } from "../core/text/words.js";
import { linePattern, PARTS } from "./line-form.js";
import { versionField, type VersionField } from "./manifest.js";
import type { OwnVersions } from "./own-versions.js";
import type { Place, SourceFile } from "./source-file.js";
import { isPlaceholder } from "./spelling.js";

/** Only the usual words count as a pre-release, so that `app-1.0.0-linux.zip` keeps its end. */
const ANY_VERSION =
  /(?<!\d\.?)(\d+\.\d+\.\d+(?:-(?:alpha|beta|rc|pre|preview|next|canary|dev|snapshot)(?:\.?\d+)*\b|(?:a|b|rc|\.dev|\.post)\d+)?)(?!\.?\d)/dgi;

/** One match of a pattern: a version or its parts, and the dates beside them. */
export interface VersionMatch {
  fields: VersionField[];
  dates: Place[];
}

/** The places in a file that an entry of `version-files` means. Throws if they are in doubt. */
export function listedVersions(
  file: SourceFile,
  entry: VersionFileConfig,
  own: OwnVersions,
): VersionMatch[] {
  const { line, pattern } = entry;
  if (line !== null) {
    const found = linesWithVersion(file, line, own);
    if (found.length <= entry.count) return found;
    throw listError(
      `${quote(line)} is ${found.length} times in ${file.name}, in lines ${lineNumbers(found.flatMap(({ fields }) => fields))}`,
      `if each is this project's version, add "count: ${found.length}"; otherwise give the line together with the one above it`,
    );
  }
  if (pattern === null) return onlyVersion(file, entry.path, own).map(asMatch);
  const all = matchesIn(file, pattern);
  const versions = all.flatMap((match) => narrowed(match, own));
  const found = own.choose(versions, ({ fields }) => fields);
  if (found.length > 0 || all.length === 0) return found;
  if (all.length === 1 && versions.length === 1) return versions;
  const fields = all.flatMap((match) => match.fields);
  throw listError(
    `the pattern finds ${fields.map(({ text }) => quote(text)).join(", ")} in ${file.name}, but not the project's version`,
    "put the group around the version; for a part of it, name the group, as in (?<patch>\\d+)",
  );
}

/** The lines of this form that have the project's version. */
export function linesWithVersion(file: SourceFile, form: string, own: OwnVersions): VersionMatch[] {
  const all = matchesIn(file, linePattern(form));
  const found = own.choose(all, ({ fields }) => fields);
  if (found.length > 0) return found;
  return all.filter(({ fields }) =>
    fields.every((one) => (one.part ? all.length === 1 : own.isNext(one) || isPlaceholder(one))),
  );
}

export function versionsIn(file: SourceFile, pattern = ANY_VERSION): VersionField[] {
  return matchesIn(file, pattern).flatMap(({ fields }) => fields);
}

function matchesIn(file: SourceFile, pattern: RegExp): VersionMatch[] {
  const format = /\.py$|^setup\.cfg$|^pyproject\.toml$/.test(basename(file.name))
    ? "pep440"
    : "any";
  return [...file.text.matchAll(pattern)].flatMap(({ indices }) => {
    const named = Object.entries(indices?.groups ?? {}).flatMap(([group, range]) => {
      const [, name] = /^(version|major|minor|patch|date)(?:_\d+)?$/.exec(group) ?? [];
      return name === undefined ? [] : { name, range };
    });
    const groups = named.length > 0 ? named : [{ name: "version", range: indices?.[1] }];
    const match: VersionMatch = { fields: [], dates: [] };
    for (const { name, range: [start = -1, end = -1] = [] } of groups) {
      const place = { file, range: { start, end }, text: file.text.slice(start, end) };
      const part = PARTS.find((one) => one === name);
      if (start < 0) continue;
      if (name === "date") match.dates.push(place);
      else match.fields.push({ ...place, format, ...(part && { part }) });
    }
    return match.fields.length > 0 ? match : [];
  });
}

/** A group may take in quotes or a `v`. Any other text is not the version. */
function narrowed({ fields, dates }: VersionMatch, own: OwnVersions): VersionMatch[] {
  const inner = fields.flatMap((field) => {
    const [, before = "", text = ""] =
      /^(\s*["']?v?)(\d[\w.+-]*)["']?[,;]?\s*$/.exec(field.text) ?? [];
    const start = field.range.start + before.length;
    const { numbers = [] } = parseVersion(text) ?? {};
    const isVersion = numbers.length > 1 || own.recent.some((one) => one.text === text);
    const fits = field.part ? /^\d+$/.test(text) : isVersion;
    return fits ? { ...field, text, range: { start, end: start + text.length } } : [];
  });
  return inner.length === fields.length ? [{ fields: inner, dates }] : [];
}

/** The version of a file that is listed by its path alone. */
function onlyVersion(file: SourceFile, path: string, own: OwnVersions): VersionField[] {
  const key = /\.jsonc?$/.test(file.name) ? versionField(file, ["version"], "any") : null;
  if (key && parseVersion(key.text)) return [key];

  // A version may have a form that ANY_VERSION lacks, such as 2026.1 or 1.0.0-edge.1.
  const exact = own.recent.flatMap(({ text }) =>
    versionsIn(file, new RegExp(`(?<!\\d\\.?)(${escapePattern(text)})(?!\\.?\\d)`, "dg")),
  );
  const longest = [...versionsIn(file), ...exact].sort((a, b) => a.range.end - b.range.end);
  const all = [...new Map(longest.map((one) => [one.range.start, one])).values()];
  const isNamed = (field: VersionField) => {
    const { before } = lineAround(field);
    return /^\W*v?$|version/i.test(before) && !/(?:min|max|require)\w*\W?version/i.test(before);
  };
  const same = own.choose(all, (field) => [field]);
  const next = all.filter((one) => isNamed(one) && (own.isNext(one) || isPlaceholder(one)));
  const [first, second] = same.length > 0 ? same : next;
  if (first && !second && (isNamed(first) || !all.some(isNamed))) return [first];
  const [example] = [...same.filter(isNamed), ...all.filter(isNamed), ...same, ...all];
  if (!example) return [];
  const { before, after } = lineAround(example);
  const pattern = String.raw`^${escapePattern(before)}(\d\S*?)${escapePattern(after)}$`;
  throw listError(
    `cannot tell where ${file.name} has the project's version: found ${count(all.length, "version")}, in ${all.length > 1 ? "lines" : "line"} ${lineNumbers(all)}`,
    `give a pattern with a group around it; for line ${lineNumbers([example])}:\n{ path: ${yamlText(path)}, pattern: ${yamlText(pattern)} }`,
  );
}

function asMatch(field: VersionField): VersionMatch {
  return { fields: [field], dates: [] };
}

function lineAround({ file: { text }, range }: Place): { before: string; after: string } {
  return {
    before: text.slice(text.lastIndexOf("\n", range.start) + 1, range.start),
    after: /.*/.exec(text.slice(range.end))?.[0] ?? "",
  };
}

export function lineNumbers(places: readonly Place[]): string {
  const lines = places.map(({ file, range }) => file.text.slice(0, range.start).split("\n").length);
  return [...new Set(lines)].join(", ");
}

/** The text as a value in `{ … }`. */
export function yamlText(text: string): string {
  return /^(?!(?:true|false|null|\.inf|\.nan)$)\.?[A-Z_][\w./-]{3,}$/i.test(text)
    ? text
    : `'${text.replaceAll("'", "''")}'`;
}

export function listError(problem: string, hint: string): MkchlogError {
  return new MkchlogError("invalid-config", `version-files: ${problem}`, hint);
}
