import { existsSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { brokenFile, errorMessage, MkchlogError } from "../core/diagnostics/error.js";
import { openText, type FileText } from "../files/encoding.js";
import { composed, foldersUpTo, realPath } from "../files/paths.js";
import { slashPath } from "../files/plan.js";
import { readIfExists } from "../files/write.js";
import { jsonValues, tomlValues, type TextRange, type ValueNode } from "./values.js";

/** A part of a file that a release may replace. */
export interface Place {
  file: SourceFile;
  range: TextRange;
  /** What is there now. */
  text: string;
  /** Gives the text to write, if this place needs quotes or a spelling of its own. */
  spell?: (text: string) => string;
}

/** A file whose values can be replaced while every other byte stays. */
export class SourceFile {
  /** The text without its byte-order mark, which the parsers refuse. */
  readonly text: string;
  private readonly content: FileText;
  private values: ValueNode | undefined;

  constructor(
    readonly path: string,
    /** The path from the top of the work tree, for messages. */
    readonly name: string,
    readonly bytes: Buffer,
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

  /** The string at these keys, as a list that is empty if there is none. */
  place(...keys: string[]): Place[] {
    const { range, value } = this.at(...keys) ?? {};
    return range ? [{ file: this, range, text: String(value) }] : [];
  }

  /** The content with new text in some places. If two overlap, the later one counts. */
  replace(replacements: readonly { range: TextRange; text: string }[]): Buffer {
    const whole = this.content.text;
    const mark = whole.length - this.text.length;
    const kept: (typeof replacements)[number][] = [];
    for (const one of replacements.toReversed()) {
      const { start, end } = one.range;
      const overlaps = ({ range }: typeof one) =>
        range.end === end || (range.start < end && start < range.end);
      if (!kept.some(overlaps)) kept.push(one);
    }
    let [result, copied] = ["", 0];
    for (const { range, text } of kept.sort((a, b) => a.range.end - b.range.end)) {
      result += whole.slice(copied, mark + range.start) + text;
      copied = mark + range.end;
    }
    return this.content.encode(result + whole.slice(copied));
  }

  private parse(): ValueNode {
    try {
      const isJson = /\.jsonc?$|(?:^|\/)bun\.lock$/.test(this.name);
      return (this.values ??= (isJson ? jsonValues : tomlValues)(this.text));
    } catch (error) {
      throw brokenFile(this.name, errorMessage(error));
    }
  }
}

/** Reads each file of a work tree once. */
export class WorkTree {
  readonly root: string;
  /** By the path that was asked for, and by the real one. Null for a file that does not exist. */
  readonly opened = new Map<string, SourceFile | null>();
  private readonly results = new Map<string, unknown>();

  constructor(root: string) {
    this.root = realpathSync.native(root);
  }

  open(path: string): SourceFile | null {
    const known = this.opened.get(path);
    if (known !== undefined) return known;
    const exists = existsSync(path);
    const real = exists ? this.real(path) : path;
    if (!this.holds(real)) {
      throw new MkchlogError(
        "file-access",
        `${this.name(path)} leads out of the work tree`,
        "name a file of the repository; a symbolic link must point to one too",
      );
    }
    const bytes = exists && !this.opened.has(real) ? readIfExists(real) : null;
    const file = bytes
      ? new SourceFile(real, this.name(real), bytes)
      : (this.opened.get(real) ?? null);
    this.opened.set(path, file).set(real, file);
    return file;
  }

  /** Like `open`, for a path that is only a guess: null unless it is a file of the work tree. */
  find(path: string): SourceFile | null {
    if (!this.holds(path)) return null;
    const isFile =
      !existsSync(path) || (statSync(path).isFile() && this.holds(realpathSync.native(path)));
    return isFile ? this.open(path) : null;
  }

  /** Remembers the result of a search of the work tree. */
  once<Result>(key: string, search: () => Result): Result {
    if (!this.results.has(key)) this.results.set(key, search());
    return this.results.get(key) as Result;
  }

  /** The path without links, spelled as git has it. */
  real(path: string): string {
    const real = realPath(path);
    return real === real.normalize() ? real : resolve(this.root, this.name(real));
  }

  name(path: string): string {
    // This runs thousands of times in a large workspace, and `relative` is slow.
    return path.startsWith(this.root + sep)
      ? composed(this.root, path.slice(this.root.length + 1).replaceAll(sep, "/"))
      : slashPath(this.root, path);
  }

  /** `dir` and the folders above it in the work tree, nearest first. */
  above(dir: string): string[] {
    return this.holds(dir) ? foldersUpTo(dir, this.root) : [];
  }

  private holds(path: string): boolean {
    const name = this.name(path);
    return !isAbsolute(name) && !/^\.\.(\/|$)|(^|\/)\.git(\/|$)/i.test(name);
  }
}

/** For a manifest that was only found by a search. It may be a template, or broken for a test. */
export function unlessUnreadable<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof MkchlogError && error.code === "file-access") return null;
    throw error;
  }
}
