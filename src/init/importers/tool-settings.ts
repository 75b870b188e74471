import { valueAt } from "../../core/config/json-path.js";
import type { WrittenReplacement } from "../../core/config/settings.js";
import { isPortable, withCodePointEscapes } from "../../core/text/pattern.js";

/** Another tool's settings. It records which ones an importer reads, so that the rest can be reported. */
export class ToolSettings {
  readonly #used = new Set<string>();
  readonly #reasons = new Map<string, string>();
  /** What will differ for a reason that is not in the file, such as a default of the tool. */
  readonly differences: string[] = [];

  constructor(
    private readonly root: unknown,
    private readonly keysOf: (object: object) => string[] = Object.keys,
  ) {}

  /** The value at a path like `git.commit_parsers.0.group`, without marking it as used. */
  peek(path: string): unknown {
    return valueAt(this.root, ...path.split("."));
  }

  text(path: string): string | undefined {
    const value = this.peek(path);
    if (typeof value !== "string") return undefined;
    this.#used.add(path);
    return value;
  }

  flag(path: string): boolean | undefined {
    const value = this.peek(path);
    if (typeof value !== "boolean") return undefined;
    this.#used.add(path);
    return value;
  }

  /** Reads a setting only if it has one of these values. */
  oneOf<T>(path: string, ...values: T[]): T | undefined {
    const value = values.find((one) => one === this.peek(path));
    if (value !== undefined) this.#used.add(path);
    return value;
  }

  /** Reads a regular expression, unless it means something else in JavaScript than in Rust or Go. */
  pattern(path: string): string | undefined {
    const value = this.peek(path);
    if (typeof value === "string" && isPortable(withCodePointEscapes(value))) {
      this.#used.add(path);
      return withCodePointEscapes(value);
    }
    this.reportUnconverted(path, "JavaScript reads this pattern differently");
    return undefined;
  }

  /** The path of each item of a list. */
  items(path: string): string[] {
    const value = this.peek(path);
    return Array.isArray(value) ? value.map((_, index) => `${path}.${index}`) : [];
  }

  texts(path: string): string[] {
    return this.items(path).flatMap((item) => this.text(item) ?? []);
  }

  /** A list of git-cliff's patterns, each with its replacement. */
  replacements(path: string): WrittenReplacement[] {
    return this.items(path).flatMap((item) => {
      const [pattern, replace] = [this.pattern(`${item}.pattern`), this.text(`${item}.replace`)];
      this.reportUnconverted(`${item}.replace_command`, "mkchlog runs no commands");
      return pattern === undefined || replace === undefined ? [] : { pattern, replace };
    });
  }

  /** A map from text to text, in the order in which it was written. */
  pairs(path: string): [string, string][] {
    const map = this.peek(path);
    if (typeof map !== "object" || map === null) return [];
    return this.keysOf(map).flatMap((key) => {
      const value = (map as Record<string, unknown>)[key];
      if (typeof value !== "string") return [];
      this.#used.add(`${path}.${key}`);
      return [[key, value]];
    });
  }

  /** Records that a setting is converted after all. */
  markConverted(path: string): void {
    this.#used.add(path);
    this.#reasons.delete(path);
  }

  /** Records why a setting is not converted, even if it was read. */
  reportUnconverted(path: string, reason: string): void {
    this.#reasons.set(path, reason);
  }

  /** The names of the settings that were not converted. Their values may be secret, so none is shown. */
  unconverted(value = this.root, path = ""): string[] {
    const reason = this.#reasons.get(path);
    if (value === null || value === undefined || value === "") return [];
    if (reason !== undefined) return [`${path}: ${reason}`];
    if (typeof value !== "object") return this.#used.has(path) ? [] : [path];
    return Object.entries(value).flatMap(([key, child]) =>
      this.unconverted(child ?? null, path === "" ? key : `${path}.${key}`),
    );
  }
}
