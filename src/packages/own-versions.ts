import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import { PARTS } from "./line-form.js";
import type { VersionField } from "./manifest.js";
import { readVersion } from "./spelling.js";

/** Tells a project's version from the other numbers in its files. */
export class OwnVersions {
  /** `released` ends with the last release. `current` is in the main manifest. */
  constructor(
    private readonly released: readonly Version[],
    readonly current?: string,
  ) {}

  get last(): Version | undefined {
    return this.released.at(-1);
  }

  /** The versions that a file which is up to date may have. */
  get recent(): Version[] {
    const final = this.released.findLast(({ pre }) => pre === null);
    return [parseVersion(this.current ?? ""), this.last, final].flatMap((one) => one ?? []);
  }

  /** The places with a recent version; without any, those that a release forgot. */
  choose<Found>(all: readonly Found[], fieldsOf: (one: Found) => VersionField[]): Found[] {
    const having = (...versions: Version[]) =>
      all.filter((one) =>
        versions.some((version) => fieldsOf(one).every((field) => holds(field, version))),
      );
    let found = having(...this.recent);
    for (let at = this.released.length - 2; at >= 0 && all.length > 0 && found.length === 0; at--)
      found = having(this.released[at] as Version);
    return found;
  }

  /** Whether the field was set for the coming release: 1.3.0 or 2.0.0-SNAPSHOT after 1.2.0. */
  isNext(field: VersionField): boolean {
    const [version, last] = [parseVersion(readVersion(field)), this.last ?? this.recent[0]];
    // Between releases, some projects write 2.55.GIT or 1.3.x-dev.
    const series = version
      ? null
      : parseVersion(/^[\d.]+\d(?=\.[a-z])/i.exec(field.text)?.[0] ?? "");
    if (series && last)
      return (
        compareVersions(series, {
          ...last,
          numbers: last.numbers.slice(0, series.numbers.length),
          pre: null,
        }) >= 0
      );
    if (!version || !last) return version !== null;
    const at = version.numbers.findIndex((number, index) => number !== last.numbers[index]);
    if (at < 0) return true;
    if (/dev|snapshot/i.test(version.pre ?? "")) return compareVersions(version, last) > 0;
    const isStep = version.numbers[at] === (last.numbers[at] ?? 0) + 1;
    return isStep && version.numbers.slice(at + 1).every((number) => number <= 1);
  }
}

export function holds(field: VersionField, { text, numbers }: Version): boolean {
  if (field.part) return Number(field.text) === numbers[PARTS.indexOf(field.part)];
  // A tag may have Python's spelling too.
  return (
    field.text === text ||
    readVersion(field) === (field.format === "numbers" ? numbers.join(".") : text)
  );
}
