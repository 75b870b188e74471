import type { BumpConfig } from "../../core/config/config.js";
import { addTo } from "../../core/model/groups.js";
import type { RangeUpdate } from "../../packages/manifest.js";
import type { Dependency, Package } from "../../packages/read.js";
import type { Place } from "../../packages/source-file.js";
import { spellVersion } from "../../packages/spelling.js";
import { required, type VersionFacts } from "../facts.js";

/** Packages that inherit their version share one place, and so one key. */
export function keyOf({ file, range }: Place): string {
  return `${file.path}:${range.start}`;
}

/** The new versions of the packages, as their manifests spell them. */
export class PackageVersions {
  readonly #packages = new Map<string, Package[]>();
  readonly #updates = new Map<string, RangeUpdate | null>();
  readonly #versions = new Map<Package, string>();

  constructor(packages: readonly Package[]) {
    for (const one of packages) if (one.version) addTo(this.#packages, keyOf(one.version), one);
  }

  /** Gives a project's packages a version, and returns those for which that is news. */
  set({ versions }: VersionFacts, version: string): Package[] {
    return required(versions).fields.flatMap((field) => {
      const text = spellVersion(version, field);
      const packages = this.#packages.get(keyOf(field)) ?? [];
      const changed = packages.filter((one) => this.#versions.get(one) !== text);
      for (const one of changed) this.#versions.set(one, text);
      return changed;
    });
  }

  of(one: Package): string | undefined {
    return this.#versions.get(one);
  }

  /** Null if the range stays as it is: its package keeps its version, or it does not follow that package. */
  update(dependency: Dependency): RangeUpdate | null {
    const { owner, target } = dependency;
    const [from, to] = [target.version?.text, this.of(target)];
    if (from === undefined || to === undefined || from === to) return null;
    // Most ranges of a workspace are the same.
    const key = [
      owner.ecosystem.manifestName,
      dependency.kind,
      dependency.range.text,
      from,
      to,
    ].join("\n");
    if (!this.#updates.has(key))
      this.#updates.set(key, owner.ecosystem.workspaces?.updateRange(dependency, from, to) ?? null);
    return this.#updates.get(key) ?? null;
  }

  /** Whether the owner is released too. It always is if its last release does not accept the new version. */
  callsForRelease(dependency: Dependency, dependents: BumpConfig["dependents"]): boolean {
    const update = this.update(dependency);
    if (!update) return false;
    if (dependency.kind === "dev") return dependents === "all";
    return !update.fits || (dependency.kind === "normal" && dependents !== "out-of-range");
  }
}
