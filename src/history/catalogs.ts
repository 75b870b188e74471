import { join, posix } from "node:path";
import { parseDocument } from "yaml";
import type { Config } from "../core/config/config.js";
import { isRecord, valueAt } from "../core/config/json-path.js";
import { configPrefix } from "../config-file/folder.js";
import { readBlobs } from "../git/blobs.js";
import { readText } from "../files/plan.js";

const WORKSPACE = "pnpm-workspace.yaml";

/** The files that a commit changes, from the top of the repository. */
export interface ChangedFiles {
  /** Git's names for the trees; "" is the index. */
  before: string;
  after: string;
  paths: string[];
}

/**
 * For each commit, its paths. A change to a range in a pnpm catalog counts as a change to the
 * `package.json` of each project that uses it.
 */
export async function withCatalogUsers(
  root: string,
  config: Config,
  commits: readonly ChangedFiles[],
): Promise<string[][]> {
  const top = configPrefix(root, config);
  const touching = commits.filter(({ paths }) => paths.includes(top + WORKSPACE));
  const names = touching.flatMap(({ before, after }) =>
    [before, after].map((tree) => `${tree}:${top}${WORKSPACE}`),
  );
  const blobs = await readBlobs(root, names);
  const uses = touching.length > 0 ? catalogUses(join(root, top), config) : [];
  const changed = new Map<ChangedFiles, string[]>();
  for (const commit of touching) {
    const [before, after] = blobs.splice(0, 2).map(readWorkspace) as [Workspace, Workspace];
    const users = uses
      .filter(({ catalog, name }) => before.range(catalog, name) !== after.range(catalog, name))
      .map(({ manifest }) => top + manifest);
    if (users.length === 0) continue;
    // Otherwise a project at the top would be raised too, whether or not it uses the range.
    const explained = before.rest === after.rest ? [top + WORKSPACE, `${top}pnpm-lock.yaml`] : [];
    changed.set(commit, [...commit.paths.filter((path) => !explained.includes(path)), ...users]);
  }
  return commits.map((commit) => changed.get(commit) ?? commit.paths);
}

interface Workspace {
  range: (catalog: string, name: string) => unknown;
  /** The other settings, for comparing. */
  rest: string;
}

/** An old version of the file may be broken, so this takes what can be read. */
function readWorkspace(bytes: Buffer | null): Workspace {
  const document = parseDocument(bytes?.toString() ?? "", { schema: "failsafe" });
  const settings: unknown = document.errors.length === 0 ? document.toJS() : null;
  const { catalog: usual, catalogs, ...rest } = isRecord(settings) ? settings : {};
  return {
    range: (catalog, name) =>
      valueAt(catalogs, catalog, name) ??
      (catalog === "default" ? valueAt(usual, name) : undefined),
    rest: JSON.stringify(rest),
  };
}

function catalogUses(base: string, { projects }: Config) {
  return projects.list
    .flatMap(({ dirs }) => dirs.map((dir) => posix.join(dir, "package.json")))
    .flatMap((manifest) =>
      [...readText(join(base, manifest)).matchAll(/"([^"]+)"\s*:\s*"catalog:([^"]*)"/g)].map(
        ([, name = "", catalog = ""]) => ({ manifest, name, catalog: catalog || "default" }),
      ),
    );
}
