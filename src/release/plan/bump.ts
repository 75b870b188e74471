import type { Config } from "../../core/config/config.js";
import { findSection } from "../../core/config/sections.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import type { Bump } from "../../core/model/changelog.js";
import { compareVersions, finalOf, type Version } from "../../core/model/version.js";
import { escapePattern } from "../../core/text/pattern.js";
import { quote } from "../../core/text/words.js";
import type { ChangeEntry } from "../../core/entries/change.js";

export const SIZES = ["major", "minor", "patch"] as const;
export type BumpSize = (typeof SIZES)[number];

export const NO_RELEASE: Version = { text: "0.0.0", numbers: [0, 0, 0], pre: null };

export function isBumpSize(text: string): text is BumpSize {
  return SIZES.some((size) => size === text);
}

/** The largest bump that these entries call for. */
export function bumpOf(
  entries: readonly ChangeEntry[],
  base: Version,
  config: Config,
): BumpSize | undefined {
  const scaled = (bump: Bump | undefined) =>
    bump && isBumpSize(bump) && base.numbers[0] === 0 ? config.bump.before1[bump] : bump;
  const bumps = new Set(entries.map((item) => item.bump ?? scaled(bumpOfEntry(item, config))));
  const size = SIZES.find((each) => bumps.has(each));
  if (size === undefined) return undefined;
  return config.bump.always ?? size;
}

function bumpOfEntry({ section, entry, type }: ChangeEntry, config: Config): Bump | undefined {
  if (entry.breaking) return "major";
  const { types } = config.bump;
  if (!types || type === undefined) return findSection(config, section ?? "")?.bump;
  return (["major", "minor", "none"] as const).find((size) => types[size]?.test(type)) ?? "patch";
}

export function raise(base: Version, size: BumpSize): Version {
  const [major, minor = 0, patch = 0, ...more] = base.numbers;
  if (major === undefined || major >= 1900 || more.length > 0) {
    throw new MkchlogError(
      "invalid-option",
      `the last release, ${base.text}, has no semantic version to raise`,
      'name the version: mkchlog gen --release VERSION; for calendar versions, set "bump.calendar"',
    );
  }
  const numbers = {
    major: [major + 1, 0, 0],
    minor: [major, minor + 1, 0],
    patch: [major, minor, patch + 1],
  }[size];
  return finalOf({ ...base, numbers });
}

/** The next pre-release of `version`, written like the project's last one: 1.3.0-rc.0 or 1.3.0rc0. */
export function nextPreRelease(version: Version, id: string, released: readonly Version[]): string {
  if (!/^[a-z][a-z\d-]*$/i.test(id)) {
    throw new MkchlogError(
      "invalid-option",
      `${quote(id)} cannot name a pre-release`,
      "give a word such as alpha, beta or rc; the number is added for you",
    );
  }
  const final = finalOf(version);
  const sameId = new RegExp(String.raw`^([\d.]*\d)([.-]?${escapePattern(id)}[.-]?)(\d+)`, "i");
  const earlier = released.flatMap((other) => {
    const [, , form, number] = sameId.exec(other.text) ?? [];
    const sameFinal = compareVersions(finalOf(other), final) === 0;
    return form === undefined ? [] : [{ form, number: sameFinal ? Number(number) : -1 }];
  });
  const last = released.findLast(({ pre }) => pre !== null);
  const isPep440 = /^[\d.]+[a-z]/i.test(last?.text ?? "") && /^(?:a|b|rc|alpha|beta|dev)$/.test(id);
  const newForm = isPep440 ? id.replace("dev", ".dev") : `-${id}.`;
  const number = Math.max(-1, ...earlier.map((each) => each.number)) + 1;
  return `${final.text}${earlier.at(-1)?.form ?? newForm}${number}`;
}
