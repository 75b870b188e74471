import type { Config } from "../../core/config/config.js";
import type { ChangeEntry } from "../../core/entries/change.js";
import { finalOf, type Version } from "../../core/model/version.js";
import type { ReleaseAs } from "../../history/release-as.js";
import { bumpOf, NO_RELEASE, raise, SIZES, type BumpSize } from "./bump.js";
import { askedVersion } from "./version.js";

/**
 * The step from `last` that entries and trailers call for, for a tool that works out the version
 * itself and starts at 1.0.0. What a step cannot express is named in `notes`.
 */
export function releaseType(
  { entries, releaseAs }: { entries: readonly ChangeEntry[]; releaseAs: readonly ReleaseAs[] },
  last: Version | null,
  config: Config,
  notes: string[],
): BumpSize | null {
  const base = last ?? NO_RELEASE;
  const asked = askedVersion(releaseAs, base, notes);
  const differs = (_: BumpSize, index: number) => asked?.numbers[index] !== base.numbers[index];
  const size = asked ? (SIZES.find(differs) ?? "patch") : bumpOf(entries, base, config);
  if (size === undefined) return null;
  const wanted = asked ?? (last ? null : config.bump.firstVersion);
  const given = last ? raise(finalOf(last), size).text : "1.0.0";
  if (wanted && wanted.text !== given) {
    const source = asked ? "Release-As" : "bump.first-version";
    notes.push(
      `${source} asks for ${wanted.text}, but a plugin can only choose the step, which gives ${given}.`,
    );
  }
  return size;
}
