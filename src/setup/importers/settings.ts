import { valueAt } from "../../config/json-path.js";
import { compilePattern } from "../../text/pattern.js";

/** Another tool's settings. What no importer takes from them is named to the user. */
export class Settings {
  readonly #taken = new Set<string>();
  readonly #reasons = new Map<string, string>();

  constructor(
    private readonly root: unknown,
    private readonly keysOf: (object: object) => string[] = Object.keys,
  ) {}

  /** Looks at the value at a path like `git.commit_parsers.0.group` without taking it. */
  peek(path: string): unknown {
    return valueAt(this.root, ...path.split("."));
  }

  text(path: string): string | undefined {
    const value = this.peek(path);
    if (typeof value !== "string") return undefined;
    this.#taken.add(path);
    return value;
  }

  flag(path: string): boolean | undefined {
    const value = this.peek(path);
    if (typeof value !== "boolean") return undefined;
    this.#taken.add(path);
    return value;
  }

  /** Takes a setting only if it has one of these values. */
  oneOf<T>(path: string, ...values: T[]): T | undefined {
    const value = values.find((one) => one === this.peek(path));
    if (value !== undefined) this.#taken.add(path);
    return value;
  }

  /** Takes a regular expression, if JavaScript reads it as Rust and Go do. */
  pattern(path: string): string | undefined {
    const value = this.peek(path);
    try {
      if (typeof value === "string" && !/\[\[:|\\[Az]/.test(value))
        return compilePattern(value).source && this.text(path);
    } catch {
      // Named below.
    }
    this.explain(path, "JavaScript reads this pattern differently");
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

  /** A map from text to text, in the order in which it was written. */
  pairs(path: string): [string, string][] {
    const map = this.peek(path);
    if (typeof map !== "object" || map === null) return [];
    return this.keysOf(map).flatMap((key) => {
      const value = (map as Record<string, unknown>)[key];
      if (typeof value !== "string") return [];
      this.#taken.add(`${path}.${key}`);
      return [[key, value]];
    });
  }

  /** Says why a setting is left, even if it was read. */
  explain(path: string, reason: string): void {
    this.#reasons.set(path, reason);
  }

  /** The names of the settings that were not taken. Their values may be secret, so none is shown. */
  left(value = this.root, path = ""): string[] {
    const reason = this.#reasons.get(path);
    if (value === null || value === undefined || value === "") return [];
    if (reason !== undefined) return [`${path}: ${reason}`];
    if (typeof value !== "object") return this.#taken.has(path) ? [] : [path];
    return Object.entries(value).flatMap(([key, child]) =>
      this.left(child ?? null, path === "" ? key : `${path}.${key}`),
    );
  }
}
