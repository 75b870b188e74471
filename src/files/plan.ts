import * as fs from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileError, MkchlogError } from "../core/diagnostics/error.js";
import type { ChangeReport, FileAction, FileChange } from "../core/model/file-change.js";
import { withLock } from "./lock.js";
import { composed, foldersUpTo, isInside, realPath } from "./paths.js";
import { readIfExists, whenFree, writeAtomically } from "./write.js";

/** A file's content before and after a change. `before` is null for a new file. */
export interface FileRewrite {
  path: string;
  before: Buffer | null;
  after: Buffer;
}

export interface FileRemoval {
  path: string;
  before: Buffer;
  after: null;
}

interface PlanStep {
  path: string;
  /** Null for a step that is too small to report, such as removing an empty folder. */
  change: FileChange | null;
  apply: () => void | Promise<void>;
}

/** How a summary starts, for the actions whose name alone would be unclear. */
const ACTION_PHRASES: Partial<Record<FileAction, string>> = {
  activated: "set up husky in",
  deactivated: "unset core.hooksPath, which named",
};

/** The changes to files that a command needs. Nothing is touched until all are known. */
export class FilePlan {
  readonly steps: PlanStep[] = [];
  /** What the user should know or do afterwards. */
  readonly notes: string[] = [];
  readonly #edited: (FileRewrite | FileRemoval)[] = [];
  readonly #newFolders: string[] = [];

  constructor(private readonly root: string) {}

  /** A path as the user is shown it. */
  name(path: string): string {
    return isInside(path, this.root) ? relative(this.root, path) : path;
  }

  /** The changes that applying the plan will report. */
  get changes(): FileChange[] {
    return this.steps.flatMap(({ change }) => change ?? []);
  }

  add(action: FileAction, path: string, detail: string, apply: PlanStep["apply"]): void {
    const phrase = ACTION_PHRASES[action] ?? action;
    const summary = `${phrase} ${this.name(path)}${detail === "" ? "" : ` (${detail})`}`;
    this.steps.push({ path, change: { path, action, summary }, apply });
  }

  addUnreported(path: string, apply: PlanStep["apply"]): void {
    this.steps.push({ path, change: null, apply });
  }

  /** Plans to change a file while no other run can. `change` gets what the file holds by then. */
  edit(path: string, change: (before: Buffer | null) => Buffer | null): this {
    this.addUnreported(path, () =>
      withLock(path, () => {
        const before = readIfExists(path);
        const after = change(before);
        if (after === null || isSame(before, after)) return;
        writeAtomically(path, after);
        this.#edited.push({ path: realPath(path), before, after });
      }),
    );
    return this;
  }

  /** Plans an edit that fails unless the file still holds `before`. */
  rewrite({ path, before, after }: FileRewrite | FileRemoval): this {
    if (after === null) {
      this.addUnreported(path, () => {
        if (!isSame(readIfExists(path), before)) throw changedMeanwhile(this.name(path));
        whenFree(() => fs.rmSync(path));
        this.#edited.push({ path, before, after });
      });
      return this;
    }
    return this.edit(path, (current) => {
      if (isSame(current, before)) return after;
      throw changedMeanwhile(this.name(path));
    });
  }

  createFolder(folder: string): this {
    this.addUnreported(folder, () => {
      const top = fs.existsSync(folder) ? undefined : fs.mkdirSync(folder, { recursive: true });
      if (top !== undefined) this.#newFolders.unshift(...foldersUpTo(folder, top));
    });
    return this;
  }

  /** Plans to write a file, unless it already has this content and mode. */
  write(path: string, content: string | Buffer, detail = "", executable = false): void {
    if (hasContent(path, content) && (!executable || isExecutable(path))) return;
    this.add(exists(path) ? "updated" : "created", path, detail, () =>
      writeFile(path, content, executable),
    );
  }

  /**
   * Plans to make a folder hold these files and no others. A hook may run at any moment, so each
   * file is replaced at once, in the order given, and those that are left over go last.
   */
  writeFolder(
    folder: string,
    files: Record<string, string | Buffer>,
    detail: string,
    executable = false,
  ): void {
    const wanted = new Map(Object.entries(files).map(([name, text]) => [join(folder, name), text]));
    const changed = [...wanted].filter(
      ([path, content]) => !hasContent(path, content) || (executable && !isExecutable(path)),
    );
    const others = leftOver(folder, [...wanted.keys()]);
    const caches = others.filter((path) => path.endsWith(".cache"));
    if (changed.length === 0 && others.length === caches.length) return;
    this.add(exists(folder) ? "updated" : "created", folder, detail, () => {
      // Code that was compiled from an old file must never be used with a new one.
      for (const path of caches) fs.rmSync(path, { force: true });
      for (const [path, content] of changed) writeFile(path, content, executable);
      for (const path of others) fs.rmSync(path, { recursive: true, force: true });
    });
  }

  remove(path: string): void {
    if (exists(path)) this.add("removed", path, "", () => fs.rmSync(path, { recursive: true }));
  }

  removeIfEmpty(folder: string): void {
    if (exists(folder)) this.addUnreported(folder, () => removeEmptyFolder(folder));
  }

  /** Applies the steps in order, and calls `onChange` after each one. */
  async apply(onChange?: (change: FileChange) => void): Promise<ChangeReport> {
    for (const { change, path, apply } of this.steps) {
      try {
        await apply();
      } catch (error) {
        throw error instanceof MkchlogError ? error : fileError("write", path, error);
      }
      if (change) onChange?.(change);
    }
    return { changes: this.changes, notes: this.notes };
  }

  /**
   * Takes back what `edit`, `rewrite` and `createFolder` did. `mayRestore` decides for each file, and
   * gets its content if another program has changed it since. Safe to call again after it failed.
   */
  undo(mayRestore = (_path: string, changed: Buffer | null): boolean => changed === null): void {
    for (const { path, before, after } of this.#edited.toReversed()) {
      const current = readIfExists(path);
      if (isSame(current, before)) continue;
      if (!mayRestore(path, isSame(current, after) ? null : current)) continue;
      if (before === null) fs.rmSync(path);
      else writeFile(path, before);
    }
    for (const folder of this.#newFolders) removeEmptyFolder(folder);
  }
}

export function changedMeanwhile(what: string): MkchlogError {
  const message = `${what} was changed by another program meanwhile`;
  return new MkchlogError("file-access", message, "run the command again");
}

export function writeFile(path: string, content: string | Buffer, executable = false): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, content, executable ? 0o755 : undefined);
}

/** Unlike `existsSync`, this is also true for a broken symbolic link. */
export function exists(path: string): boolean {
  return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

export function isExecutable(path: string): boolean {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() === true && (process.platform === "win32" || (stats.mode & 0o100) !== 0);
}

export function listFolder(folder: string): string[] {
  return fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? fs.readdirSync(folder)
    : [];
}

/** A text file's content; empty if there is no such file. */
export function readText(path: string): string {
  return fs.statSync(path, { throwIfNoEntry: false })?.isFile()
    ? (readIfExists(path)?.toString() ?? "")
    : "";
}

/** The path from one folder to another, with forward slashes as scripts and git want them. */
export function slashPath(from: string, to: string): string {
  return composed(from, relative(from, to).replaceAll(sep, "/"));
}

/** What a folder holds besides these files. */
function leftOver(folder: string, files: readonly string[]): string[] {
  return listFolder(folder).flatMap((name) => {
    const path = join(folder, name);
    if (files.includes(path)) return [];
    return files.some((file) => isInside(file, path)) ? leftOver(path, files) : [path];
  });
}

function removeEmptyFolder(folder: string): void {
  if (exists(folder) && listFolder(folder).length === 0) fs.rmdirSync(folder);
}

function hasContent(path: string, content: string | Buffer): boolean {
  return isSame(readIfExists(path), Buffer.from(content));
}

function isSame(a: Buffer | null, b: Buffer | null): boolean {
  return a && b ? a.equals(b) : a === b;
}
