import type { Release } from "../core/model/changelog.js";
import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import { isAscending, readChangelogFile, type ChangelogFile, type FileRelease } from "./read.js";

/** Looks up where releases are in a changelog file, and where new ones belong. */
export class Layout {
  readonly file: ChangelogFile;
  /** Whether the oldest release comes first. */
  readonly ascending: boolean;
  readonly newestFirst: FileRelease[];
  readonly #byName = new Map<string | null, FileRelease>();
  readonly #byVersion = new Map<string, FileRelease>();
  /** How many releases of the file are above the last place that was given out. */
  #passed = 0;

  constructor(
    text: string,
    releases: readonly Release[],
    footer: string | null,
    known?: ChangelogFile,
  ) {
    const names = new Set(
      releases.flatMap(({ version, tag, previousTag }) => [version, tag, previousTag]),
    );
    this.file = readChangelogFile(text, { names, footer, known });
    for (const release of this.file.releases.toReversed()) {
      this.#byName.set(release.heading.name, release);
      if (release.version) this.#byVersion.set(keyOf(release.version), release);
    }
    this.ascending = isAscending(this.file.releases);
    this.newestFirst = this.ascending ? this.file.releases.toReversed() : this.file.releases;
  }

  find({ version, tag }: Pick<Release, "version" | "tag">): FileRelease | undefined {
    const wanted = parseVersion(version ?? "");
    return (
      (wanted && this.#byVersion.get(keyOf(wanted))) ??
      this.#byName.get(version) ??
      this.#byName.get(tag)
    );
  }

  /** The version that is next older than a release, or than one that is put at a line. */
  versionBefore(place: FileRelease | number): string | null {
    const { releases } = this.file;
    const line = typeof place === "number" ? place : place.start + Number(!this.ascending);
    let [low, high] = [0, releases.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((releases[middle]?.start ?? 0) < line) low = middle + 1;
      else high = middle;
    }
    return releases[this.ascending ? low - 1 : low]?.version?.text ?? null;
  }

  /** The line before which a release that the file lacks belongs. Ask in the order of the file. */
  placeFor({ version }: Release): number {
    const { releases, unreleased, textEnd } = this.file;
    const own = parseVersion(version ?? "");
    const follows = (other: FileRelease) =>
      own && other.version
        ? compareVersions(other.version, own) > 0 === this.ascending
        : !this.ascending;
    let index = own ? this.#passed : 0;
    while (index < releases.length && !follows(releases[index] as FileRelease)) index++;
    if (own) this.#passed = index;
    return releases[index]?.start ?? (releases.at(-1) ?? unreleased)?.end ?? textEnd;
  }
}

/** The same for `1.2` and `1.2.0`, and different for two builds. */
function keyOf({ numbers, pre, text }: Version): string {
  const significant = numbers.slice(0, numbers.findLastIndex((number) => number !== 0) + 1);
  const suffix = /\.?post\.?\d*/i.exec(text)?.[0];
  return [significant.join("."), pre, suffix, text.split("+")[1]].join(" ");
}
