import { join } from "node:path";
import { isMap, isScalar, parseDocument } from "yaml";
import { escapePattern } from "../core/text/pattern.js";
import { slashPath } from "../files/plan.js";
import type { Manifest } from "./manifest.js";
import type { Place, SourceFile, WorkTree } from "./source-file.js";

/** If several tables of a manifest have a package, pnpm takes the range of the first. */
const TABLES = ["optionalDependencies", "dependencies", "devDependencies", "peerDependencies"];

/** Gives the value at these keys. */
type Lookup = (...keys: string[]) => Place | undefined;

/** What the pnpm-lock.yaml in `dir` says about one dependency of a package. */
export function pnpmDependency(
  files: WorkTree,
  dir: string,
  owner: Manifest,
  table: string,
  key: string,
): { ranges: Place[]; isFromRegistry: boolean } {
  const lock = files.open(join(dir, "pnpm-lock.yaml"));
  if (!lock) return { ranges: [], isFromRegistry: false };
  const folder = slashPath(dir, owner.dir) || ".";
  const importers = files.once(`importers ${lock.path}`, () => readBlock(lock, "importers"));
  const find = (...keys: string[]) =>
    TABLES.map((one) => importers(folder, one, key, ...keys)).find(Boolean);
  // The second forms are those of lockfile version 5.
  const specifier = find("specifier") ?? importers(folder, "specifiers", key);
  const version = find("version") ?? find();
  // After an override, the specifier is that of no table.
  const source = TABLES.find((one) => owner.file.string(one, key) === specifier?.text);
  // An injected package is also listed like one of a registry, with its peer ranges.
  const isInjected =
    table === "peerDependencies" &&
    files.once(`injected ${lock.path}`, () => lock.text.includes("type: directory"));
  const peer = isInjected
    ? readBlock(lock, `${owner.name ?? ""}@file:${folder}`, true)(table, key)
    : undefined;
  return {
    ranges: [source === table ? specifier : undefined, peer].flatMap((place) => place ?? []),
    isFromRegistry: source === table && /^\d/.test(version?.text ?? ""),
  };
}

/** Parses only the lines under one key, because a whole lockfile can take seconds. */
function readBlock(file: SourceFile, key: string, isPackage = false): Lookup {
  const indent = isPackage ? "  " : "";
  const heads = new RegExp(String.raw`^${indent}['"]?${escapePattern(key)}['"]?:\r?\n`, "gm");
  // A package comes again under `snapshots`. pnpm's own dependencies come in a document before ours.
  const head = [...file.text.matchAll(heads)].at(isPackage ? 0 : -1);
  if (!head) return () => undefined;
  const offset = head.index + head[0].length;
  const rest = file.text.slice(offset);
  const end = rest.search(new RegExp(String.raw`^ {0,${indent.length}}\S`, "m"));
  const options = { schema: "failsafe", uniqueKeys: false } as const;
  const { contents } = parseDocument(end < 0 ? rest : rest.slice(0, end), options);
  return (...keys) => {
    const node = isMap(contents) ? contents.getIn(keys, true) : undefined;
    if (!isScalar(node) || !node.range) return undefined;
    const range = { start: offset + node.range[0], end: offset + node.range[1] };
    return { file, range, text: String(node.value), spell: asYaml };
  };
}

/** Quotes a range that YAML would read as a number or as syntax. */
function asYaml(range: string): string {
  return /^(?:[>*|\s]|\d+(?:\.\d+)?$)/.test(range) ? `'${range}'` : range;
}
