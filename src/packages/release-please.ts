import { join } from "node:path";
import { versionField, type VersionField } from "./manifest.js";
import type { SourceFile, WorkTree } from "./source-file.js";
import { versionsIn } from "./version-files.js";

/** The versions that release-please keeps for the package in `dir`: its manifest and `extra-files`. */
export function releasePleaseVersions(
  files: WorkTree,
  dir: string,
  notes: string[],
): VersionField[] {
  const key = files.name(dir) || ".";
  const manifest = files.open(join(files.root, ".release-please-manifest.json"));
  const fields = [manifest && versionField(manifest, [key], "any")].flatMap((field) => field ?? []);
  const config = files.open(join(files.root, "release-please-config.json"));
  if (!config?.at("packages", key)) return fields;

  const own = ["packages", key, "extra-files"];
  const list = config.at(...own) ? own : ["extra-files"];
  for (const index of config.keys(...list)) {
    const setting = (...keys: string[]) => config.string(...list, index, ...keys);
    const path = setting() ?? setting("path") ?? "";
    const file = files.open(join(path.startsWith("/") ? files.root : dir, path));
    const found = file ? extraVersions(file, setting("jsonpath")) : [];
    if (found.length === 0)
      notes.push(
        `found no version to set in ${path}, which ${config.name} lists; add it to version-files`,
      );
    fields.push(...found);
  }
  return fields;
}

function extraVersions(file: SourceFile, jsonPath: string | null): VersionField[] {
  const isData = /\.(json|toml)$/.test(file.name);
  const keys = keysOf(jsonPath ?? "$.version");
  const field = isData && keys ? versionField(file, keys, "any") : null;
  if (field) {
    // The value may be a range such as ^1.2.0, which keeps its operator.
    const operator = /^\D*/.exec(field.text)?.[0].length ?? 0;
    const range = { ...field.range, start: field.range.start + operator };
    return operator < field.text.length
      ? [{ ...field, range, text: field.text.slice(operator) }]
      : [];
  }
  const marked =
    /x-release-please-start-version[^]*?x-release-please-end|^.*x-release-please-version.*/gm;
  const parts = [...file.text.matchAll(marked)];
  const lines = new Set<number>();
  // release-please replaces only the first version of a line.
  return versionsIn(file).filter(({ range: { start } }) => {
    const line = file.text.lastIndexOf("\n", start);
    if (lines.has(line)) return false;
    lines.add(line);
    return parts.some((part) => start >= part.index && start < part.index + part[0].length);
  });
}

/** The keys of a JSONPath such as `$.a['b']`, or null if it has wildcards or filters. */
function keysOf(jsonPath: string): string[] | null {
  const steps = [...jsonPath.matchAll(/\.([\w-]+)|\[["']?([^'"\]*?]+)["']?\]/g)];
  const complete = `$${steps.map(([step]) => step).join("")}` === jsonPath;
  return complete ? steps.map(([, name, quoted]) => name ?? quoted ?? "") : null;
}
