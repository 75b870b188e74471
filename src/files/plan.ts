import * as fs from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileError, MkchlogError } from "../diagnostics/error.js";
import { isInside } from "./paths.js";
import { readIfExists, writeAtomically } from "./write.js";

export interface Step {
  /** What the step does, in the past tense; empty for tidying that is not worth a line. */
  summary: string;
  path: string;
  apply: () => void | Promise<void>;
}

/** The changes that installing or uninstalling needs. Nothing is touched until all are known. */
export class Plan {
  readonly steps: Step[] = [];
  /** What the user should know or do afterwards. */
  readonly notes: string[] = [];

  constructor(private readonly root: string) {}

  /** A path as the user is shown it. */
  name(path: string): string {
    return isInside(path, this.root) ? relative(this.root, path) : path;
  }

  add(verb: string, path: string, detail: string, apply: Step["apply"]): void {
    const summary =
      verb === "" ? "" : `${verb} ${this.name(path)}${detail === "" ? "" : ` (${detail})`}`;
    this.steps.push({ summary, path, apply });
  }

  /** Plans to write a file, unless it is as wanted already. */
  write(path: string, content: string | Buffer, detail = "", executable = false): void {
    if (hasContent(path, content) && (!executable || isExecutable(path))) return;
    this.add(exists(path) ? "updated" : "created", path, detail, () =>
      writeFile(path, content, executable),
    );
  }

  /** Plans to make a folder hold these files and no others. */
  writeFolder(
    folder: string,
    files: Record<string, string | Buffer>,
    detail: string,
    executable = false,
  ): void {
    const entries = Object.entries(files).map(
      ([name, content]) => [join(folder, name), content] as const,
    );
    if (entries.every(([path, content]) => hasContent(path, content))) return;
    this.add(exists(folder) ? "updated" : "created", folder, detail, () => {
      fs.rmSync(folder, { recursive: true, force: true });
      for (const [path, content] of entries) writeFile(path, content, executable);
    });
  }

  remove(path: string, verb = "removed"): void {
    if (exists(path)) this.add(verb, path, "", () => fs.rmSync(path, { recursive: true }));
  }

  removeIfEmpty(folder: string): void {
    if (!exists(folder)) return;
    this.add("", folder, "", () => {
      if (listFolder(folder).length === 0) fs.rmdirSync(folder);
    });
  }

  /** Applies the steps in order, and reports each one that is done. */
  async apply(report: (summary: string) => void): Promise<void> {
    for (const { summary, path, apply } of this.steps) {
      try {
        await apply();
      } catch (error) {
        throw error instanceof MkchlogError ? error : fileError("write", path, error);
      }
      if (summary !== "") report(summary);
    }
  }
}

export function writeFile(path: string, content: string | Buffer, executable = false): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, content, executable ? 0o755 : undefined);
}

/** True also for a link that leads nowhere. */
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
  return relative(from, to).replaceAll(sep, "/");
}

function hasContent(path: string, content: string | Buffer): boolean {
  return fs.existsSync(path) && readIfExists(path)?.equals(Buffer.from(content)) === true;
}
