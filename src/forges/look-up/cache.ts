import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Api } from "./http.js";

const HOUR = 3_600_000;

/** API responses from earlier runs. It is only a cache, so a file that cannot be read or written is no error. */
export class Cache {
  readonly #stored = new Map<string, { until: number; value: unknown }>();
  readonly #pending = new Map<string, Promise<unknown>>();

  constructor(private readonly file: string) {
    try {
      const entries = JSON.parse(readFileSync(file, "utf8")) as [
        string,
        { until: number; value: unknown },
      ][];
      for (const [key, entry] of entries)
        if (entry.until > Date.now()) this.#stored.set(key, entry);
    } catch {
      this.#stored.clear();
    }
  }

  /** Fetches a value only if it is not cached. It is kept for an hour, or for a month if `isFinal` says that it will not change. */
  getOrFetch<T>(
    api: Api,
    request: string,
    fetchValue: () => Promise<T>,
    isFinal?: (value: T) => boolean,
  ): Promise<T> {
    const key = `${api.base} ${request}${api.authenticated ? "" : " anonymously"}`;
    const stored = this.#stored.get(key);
    if (stored) return Promise.resolve(stored.value as T);
    const store = (value: T) => {
      this.#stored.set(key, {
        until: Date.now() + (isFinal?.(value) ? 30 * 24 * HOUR : HOUR),
        value,
      });
      return value;
    };
    if (!this.#pending.has(key)) this.#pending.set(key, fetchValue().then(store));
    return this.#pending.get(key) as Promise<T>;
  }

  save(): void {
    if (this.#pending.size === 0) return;
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      writeFileSync(this.file, JSON.stringify([...this.#stored]), { mode: 0o600 });
    } catch {
      // The next run fetches again.
    }
  }
}
