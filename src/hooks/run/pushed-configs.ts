import { readFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import {
  findCommittedConfigs,
  searchPaths,
  type CommittedConfig,
} from "../../config-file/committed.js";
import type { Config } from "../../core/config/config.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { folderOf, parseConfig } from "../../config-file/load.js";
import { isInside } from "../../files/paths.js";
import type { Repo } from "../../git/repo.js";
import { git } from "../../git/run.js";
import { hookConfig, projectFolder } from "./hook-environment.js";

/** Pushed commits, with the configuration that judges them and their ancestors. */
export interface PushGroup {
  tips: string[];
  config: Config;
  /** `commit:path` of the configuration, or null for the work tree's. */
  source: string | null;
}

/**
 * Groups tips by their configuration: the work tree's for the commit that is checked out, else the
 * tip's own. A branch from before mkchlog was adopted has none. It gets the project's, which
 * `install-hooks` wrote so that the commits of all branches pass.
 */
export async function groupByConfig(
  repo: Repo,
  tips: readonly string[],
  file: string | undefined,
): Promise<PushGroup[]> {
  const paths = configPaths(repo, file);
  const others = tips.filter((tip) => tip !== repo.head);
  const committed = await findCommittedConfigs(repo.root, others, paths);
  const groups = new Map<string, PushGroup>();
  for (const found of committed) {
    if (found === null) continue;
    const key = `${found.path}\0${found.bytes.toString("latin1")}`;
    const group = groups.get(key) ?? toGroup(repo, found, []);
    group.tips.push(found.commit);
    groups.set(key, group);
  }

  const withOwn = new Set(committed.map((found) => found?.commit));
  const rest = tips.filter((tip) => !withOwn.has(tip));
  if (rest.length === 0) return [...groups.values()];
  const config = await hookConfig(file);
  // Such a branch may be checked out. commit-msg used the defaults there, so either may accept it.
  const adopted = config.file === null ? await newestBranchConfig(repo, paths) : undefined;
  return [
    { tips: rest, config, source: null },
    ...(adopted ? [toGroup(repo, adopted, rest)] : []),
    ...groups.values(),
  ];
}

/** The work tree's settings as others will get them with `tip`; null if they are the same, or unknown. */
export async function asCommitted(
  repo: Repo,
  tip: string,
  config: Config,
): Promise<PushGroup | null> {
  const { file, history } = config;
  const paths = file === null ? [] : configPaths(repo, file);
  if (file === null || paths.length === 0) return null;
  const [found] = await findCommittedConfigs(repo.root, [tip], paths);
  if (!found) {
    const withoutOverrides = {
      ...config,
      history: { ...history, overrides: { of: () => undefined } },
    };
    return { tips: [tip], config: withoutOverrides, source: null };
  }
  try {
    return found.bytes.equals(readFileSync(file)) ? null : toGroup(repo, found, [tip]);
  } catch (error) {
    if (error instanceof MkchlogError) return null;
    throw error;
  }
}

function configPaths({ root }: Repo, file: string | undefined): string[] {
  if (file === undefined) return searchPaths(root, projectFolder());
  return isInside(resolve(file), root) ? [relative(root, resolve(file)).replaceAll(sep, "/")] : [];
}

async function newestBranchConfig(
  { root }: Repo,
  paths: readonly string[],
): Promise<CommittedConfig | undefined> {
  const args = ["for-each-ref", "--sort=-committerdate", "--format=%(objectname)", "refs/heads"];
  const branches = (await git(root, args)).split("\n").filter(Boolean);
  return (await findCommittedConfigs(root, branches, paths)).find((found) => found !== null);
}

function toGroup(repo: Repo, { commit, path, bytes }: CommittedConfig, tips: string[]): PushGroup {
  const [source, file] = [`${commit.slice(0, 7)}:${path}`, join(repo.root, path)];
  return {
    tips,
    source,
    config: parseConfig(bytes, source, file, folderOf(file), { isFromCommit: true }),
  };
}
