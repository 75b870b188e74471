import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Config } from "../core/config/config.js";
import { isInside } from "../files/paths.js";
import { slashPath, type FileRewrite } from "../files/plan.js";
import { readIfExists } from "../files/write.js";
import { currentBranch, pushCommand } from "../git/push-command.js";
import type { Repo } from "../git/repo.js";
import { ignoredFiles, trackedFiles } from "../git/work-tree.js";
import { markdownToText } from "../core/render/text.js";
import type { ReleaseChanges } from "./apply.js";
import { commitMessage } from "./commit-message.js";
import type { PlannedFile, PlannedTag, PlannedVersion, ReleasePlan } from "./plan.js";

/** The new content of files, by their real paths. A file can be changed more than once. */
export class PendingFiles {
  readonly #files = new Map<string, FileRewrite>();
  readonly #changelogs = new Set<string>();

  read(path: string): Buffer | null {
    return this.#files.get(realPath(path))?.after ?? readIfExists(path);
  }

  write(given: string, after: Buffer, kind: "changelog" | "version"): void {
    const path = realPath(given);
    const { before } = this.#files.get(path) ?? { before: readIfExists(path) };
    this.#files.set(path, { path, before, after });
    if (kind === "changelog") this.#changelogs.add(path);
  }

  get rewrites(): FileRewrite[] {
    return [...this.#files.values()];
  }

  isChangelog = (path: string): boolean => this.#changelogs.has(path);
}

export interface ReleaseContent {
  versions: PlannedVersion[];
  files: PendingFiles;
  /** Entries for the commit message. */
  blocks: readonly string[];
  time: string;
}

/** Plans the commit, the tags and the push around the new files. */
export async function planChanges(
  repo: Repo,
  config: Config,
  { versions, files, blocks, time }: ReleaseContent,
  wanted: { commit: boolean; tag: boolean },
): Promise<{ changes: ReleaseChanges; plan: Omit<ReleasePlan, "diagnostics"> }> {
  const root = realPath(repo.root);
  const { rewrites } = files;
  const tags = wanted.commit && wanted.tag ? planTags(versions) : [];
  const { paths, notes } = wanted.commit
    ? await filesToCommit(repo, files, config.file)
    : { paths: [], notes: [] };
  const message = wanted.commit ? await commitMessage(repo, config, versions, blocks) : null;
  const branch = await currentBranch(repo);
  if (wanted.commit && branch === null)
    notes.push("HEAD is detached, so the release commit is on no branch");
  const names = tags.map(({ name }) => name);
  return {
    changes: { files: rewrites, commit: message === null ? null : { message, paths }, tags, time },
    plan: {
      versions,
      files: rewrites.map(({ path, before }): PlannedFile => ({
        path,
        action: before ? "updated" : "created",
        summary: `${before ? "update" : "create"} ${slashPath(root, path)}`,
      })),
      commitMessage: message,
      tags,
      pushCommand: wanted.commit ? await pushCommand(repo, branch, names) : null,
      notes,
    },
  };
}

function planTags(versions: readonly PlannedVersion[]): PlannedTag[] {
  return [...new Set(versions.map(({ tag }) => tag))].map((name) => {
    const sharing = versions.filter(({ tag }) => tag === name);
    const texts = sharing.map(({ project, body }) =>
      markdownToText(sharing.length > 1 ? `# ${project ?? ""}\n\n${body}` : body).trimEnd(),
    );
    return { name, message: `${[name, ...texts].join("\n\n")}\n` };
  });
}

/** Tracked files, and changelogs unless git ignores them. */
async function filesToCommit(
  repo: Repo,
  files: PendingFiles,
  configFile: string | null,
): Promise<{ paths: string[]; notes: string[] }> {
  const root = realPath(repo.root);
  const nameOf = (path: string) => slashPath(root, path);
  const all = files.rewrites.map(({ path }) => path);
  const settings = configFile === null ? [] : [realPath(configFile)];
  const inside = [...all, ...settings].filter((path) => isInside(path, root)).map(nameOf);
  const tracked = new Set(await trackedFiles(repo, inside));
  const ignored = new Set(await ignoredFiles(repo, inside));
  const isCommitted = (path: string) =>
    tracked.has(nameOf(path)) ||
    (files.isChangelog(path) && isInside(path, root) && !ignored.has(nameOf(path)));
  const left = [...all, ...settings.filter((path) => isInside(path, root))];
  return {
    paths: all.filter(isCommitted).map(nameOf),
    notes: left
      .filter((path) => !isCommitted(path))
      .map((path) => `${nameOf(path)} is not tracked by git, and stays out of the commit`),
  };
}

/** Git tracks the target of a symbolic link under its own name. The file need not exist. */
function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}
