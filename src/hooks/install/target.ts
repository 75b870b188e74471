import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { MkchlogError, withFileError } from "../../core/diagnostics/error.js";
import { commandWord } from "../../core/text/words.js";
import { openRepo, type Repo } from "../../git/repo.js";
import { foldersUpTo, isInside, withStoredCase } from "../../files/paths.js";
import { gitOrNull } from "../../git/run.js";
import { folderOf } from "../../config-file/load.js";
import { searchConfig } from "../../config-file/search.js";
import { readText, slashPath } from "../../files/plan.js";

/** What is known about the place where hooks are to be installed. */
export interface InstallTarget {
  repo: Repo;
  /** mkchlog's own folder in the git directory. */
  stateDir: string;
  /** The folder of the nearest package.json. */
  packageDir: string | null;
  configFile: string | null;
  /** The folder in which hooks start to search for the configuration and node_modules, relative to the root. */
  project: string;
  /** `core.hooksPath`, if it is set. */
  hooksPath: { scope: string; value: string } | null;
  /** The folder of committed hooks, if git is set to run husky's. */
  activeHuskyDir: string | null;
}

export async function inspectTarget(cwd: string): Promise<InstallTarget> {
  const repo = await openRepo(cwd);
  if (repo.bare)
    throw new MkchlogError(
      "cannot-install",
      "a bare repository makes no commits, so it needs no hooks",
      "run this in a clone with a work tree",
    );
  const root = (repo.root = realpathSync.native(repo.root));
  const setting = await gitOrNull(root, ["config", "--show-scope", "--get", "core.hooksPath"]);
  const [scope = "", value = ""] = setting?.split("\t") ?? [];
  const here = withFileError("read", cwd, () => realpathSync.native(cwd));
  const packageDir =
    foldersUpTo(here, root).find((folder) => existsSync(join(folder, "package.json"))) ?? null;
  const configFile = searchConfig(here, root);
  const folders = [packageDir, configFile && folderOf(configFile)];
  const [deepest = root] = folders
    .filter((folder) => folder !== null)
    .sort((a, b) => b.length - a.length);

  // Husky 9 points git at .husky/_, and husky 8 at .husky itself.
  const husky9 = basename(repo.hooksDir) === "_";
  const husky = husky9 || basename(repo.hooksDir) === ".husky";
  return {
    repo,
    stateDir: join(repo.commonDir, "mkchlog"),
    packageDir,
    configFile,
    project: installedProject(repo, husky9) ?? slashPath(root, deepest),
    hooksPath: setting === null ? null : { scope, value },
    activeHuskyDir: husky ? (husky9 ? dirname(repo.hooksDir) : repo.hooksDir) : null,
  };
}

/** The project folder of the hooks that are installed. Installing again from another folder keeps it. */
function installedProject({ root, hooksDir }: Repo, husky9: boolean): string | undefined {
  const hook = readText(join(husky9 ? dirname(hooksDir) : hooksDir, "commit-msg"));
  const project = /mkchlog_project=(?:'([^']*)'|([\w./@+-]+))(?:$|[ ;])/m
    .exec(hook)
    ?.slice(1)
    .join("");
  if (project === undefined || !existsSync(join(root, project))) return undefined;
  return slashPath(root, withStoredCase(root, join(root, project)));
}

/** Whether `file`, relative to `cwd`, is the configuration that the hooks find by searching. */
export function isHooksConfig(
  { repo, project }: InstallTarget,
  cwd: string,
  file: string,
): boolean {
  const found = searchConfig(join(repo.root, project), repo.root);
  const named = resolve(cwd, file);
  return (
    found !== null && existsSync(named) && realpathSync.native(found) === realpathSync.native(named)
  );
}

/** Whether the hooks folder is outside this repository, where others may use it too. */
export function hasSharedHooks({ repo }: InstallTarget): boolean {
  const real = existsSync(repo.hooksDir) ? realpathSync.native(repo.hooksDir) : repo.hooksDir;
  return ![repo.root, realpathSync.native(repo.commonDir)].some((folder) => isInside(real, folder));
}

export function sharedHooksError({ repo, hooksPath }: InstallTarget): MkchlogError {
  const cause = hooksPath
    ? `core.hooksPath (${hooksPath.scope}) names ${hooksPath.value}`
    : `the hooks folder leads to ${repo.hooksDir}`;
  const fix = hooksPath
    ? `git config --local core.hooksPath ${commandWord(join(repo.commonDir, "hooks"))}`
    : "replace that link with a folder";
  return new MkchlogError(
    "cannot-install",
    `${cause}, which other repositories may share, so it was left alone`,
    `give this repository its own hooks (the shared ones then stop running here), and run install-hooks again:\n  ${fix}\n` +
      'or call mkchlog from the shared hooks: mkchlog hook commit-msg "$1", and mkchlog hook pre-push',
  );
}
