import { existsSync, realpathSync, statSync } from "node:fs";
import { errorMessage, MkchlogError } from "../core/diagnostics/error.js";
import { openText, type FileText } from "../files/encoding.js";
import { foldersUpTo, isInside } from "../files/paths.js";
import { slashPath } from "../files/plan.js";
import { readIfExists } from "../files/write.js";
import { jsonValues, tomlValues, type TextRange, type ValueNode } from "./values.js";

/** The new content of a file. The path is absolute. */
export interface VersionEdit {
  path: string;
  bytes: Buffer;
}

/** A file whose values can be replaced while every other byte stays. */
export class SourceFile {
  /** The text without its byte-order mark, which the parsers refuse. */
  readonly text: string;
  private readonly content: FileText;
  private replacements: (TextRange & { text: string })[] = [];
  private values: ValueNode | undefined;

  constructor(
    readonly path: string,
    /** The path from the top of the work tree, for messages. */
    readonly name: string,
    bytes: Buffer,
  ) {
    this.content = openText(bytes);
    this.text = this.content.text.replace(/^(?:\uFEFF|\xEF\xBB\xBF)/, "");
  }

  at(...keys: string[]): ValueNode | undefined {
    return keys.reduce<ValueNode | undefined>((node, key) => node?.children.get(key), this.parse());
  }

  string(...keys: string[]): string | null {
    const value = this.at(...keys)?.value;
    return typeof value === "string" ? value : null;
  }

  keys(...keys: string[]): string[] {
    return [...(this.at(...keys)?.children.keys() ?? [])];
  }

  /** The strings of an array. */
  strings(...keys: string[]): string[] {
    return this.keys(...keys).flatMap((index) => this.string(...keys, index) ?? []);
  }

  /** Replaces the string at these keys, if there is one. */
  set(keys: readonly string[], text: string): void {
    const range = this.at(...keys)?.range;
    if (range) this.replace(range, text);
  }

  /** Two settings can name the same place; then the later replacement counts. */
  replace({ start, end }: TextRange, text: string): void {
    const apart = this.replacements.filter((other) => other.end < start || other.start > end);
    this.replacements = [...apart, { start, end, text }];
  }

  /** The new content, or null if nothing differs. */
  edit(): VersionEdit | null {
    let whole = this.content.text;
    const mark = whole.length - this.text.length;
    for (const { start, end, text } of this.replacements.sort((a, b) => b.start - a.start))
      whole = whole.slice(0, mark + start) + text + whole.slice(mark + end);
    if (whole === this.content.text) return null;
    return { path: this.path, bytes: this.content.encode(whole) };
  }

  private parse(): ValueNode {
    try {
      return (this.values ??= (this.name.endsWith(".json") ? jsonValues : tomlValues)(this.text));
    } catch (error) {
      throw new MkchlogError(
        "file-access",
        `cannot read ${this.name}: ${errorMessage(error)}`,
        "fix the file, then try again",
      );
    }
  }
}

/** Opens each file of a work tree once, so that all changes to it end in one edit. */
export class SourceFiles {
  readonly root: string;
  private readonly opened = new Map<string, SourceFile | null>();

  constructor(root: string) {
    this.root = realpathSync(root);
  }

  open(path: string): SourceFile | null {
    const exists = existsSync(path);
    const real = exists ? realpathSync(path) : path;
    const name = this.name(real);
    if (!this.holds(real)) {
      throw new MkchlogError(
        "file-access",
        `${this.name(path)} leads out of the work tree`,
        "name a file of the repository; a symbolic link must point to one too",
      );
    }
    if (!exists) return null;
    if (!this.opened.has(real)) {
      const bytes = readIfExists(real);
      this.opened.set(real, bytes ? new SourceFile(real, name, bytes) : null);
    }
    return this.opened.get(real) ?? null;
  }

  /** Like `open`, for a path that is only a guess: null unless it is a file of the work tree. */
  find(path: string): SourceFile | null {
    const isFile = existsSync(path) && statSync(path).isFile();
    return isFile && this.holds(realpathSync(path)) ? this.open(path) : null;
  }

  name(path: string): string {
    return slashPath(this.root, path);
  }

  /** `dir` and the folders above it in the work tree, nearest first. */
  above(dir: string): string[] {
    return foldersUpTo(dir, this.root).filter((folder) => isInside(folder, this.root));
  }

  edits(): VersionEdit[] {
    return [...this.opened.values()].flatMap((file) => file?.edit() ?? []);
  }

  private holds(realPath: string): boolean {
    return isInside(realPath, this.root) && !/(^|\/)\.git(\/|$)/i.test(this.name(realPath));
  }
}
