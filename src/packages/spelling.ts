import valid from "semver/functions/valid.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { parseVersion } from "../core/model/version.js";
import { PARTS } from "./line-form.js";
import type { VersionField } from "./manifest.js";

const PEP_440_LABELS: Record<string, string> = {
  a: "a",
  alpha: "a",
  b: "b",
  beta: "b",
  c: "rc",
  rc: "rc",
  pre: "rc",
  preview: "rc",
  dev: ".dev",
  post: ".post",
};

/** The version in a field as a tag would spell it: Python's `1.3.0b1` is `1.3.0-beta.1`. */
export function readVersion({ text, format }: VersionField): string {
  const [, numbers, count] = /^([\d.]+)\.dev(\d*)$/.exec(text) ?? [];
  if (numbers !== undefined) return `${numbers}-dev.${Number(count)}`;
  if (format !== "pep440") return text;
  return text.replace(
    /(?<=\d)(a|b|rc)(\d+)$/,
    (_, label: string, number: string) => `-${{ a: "alpha", b: "beta" }[label] ?? label}.${number}`,
  );
}

/** `0.0.0-development` and the like say that the real version is set while publishing. */
export function isPlaceholder({ text }: VersionField): boolean {
  return /^0\.0\.0[-+.](?!(alpha|beta|rc)\b)/.test(text) || !/^\d/.test(text);
}

export function spellVersion(version: string, { file, format, part }: VersionField): string {
  const numbers = part || format === "numbers" ? parseVersion(version)?.numbers : undefined;
  if (numbers) return part ? String(numbers[PARTS.indexOf(part)] ?? 0) : numbers.join(".");
  if ((format === "any" && !part) || (format === "semver" && valid(version) !== null))
    return version;
  const spelled = format === "pep440" ? asPep440(version) : null;
  if (spelled !== null) return spelled;
  throw new MkchlogError(
    "invalid-option",
    `${file.name} cannot hold the version ${version}`,
    format !== "pep440"
      ? "use a semantic version, such as 1.2.0 or 1.2.0-rc.1"
      : "Python knows the pre-releases alpha, beta, rc and dev, as in 1.2.0-rc.1",
  );
}

export function asPep440(version: string): string | null {
  const [, numbers, suffix = "", local = ""] =
    /^(\d+(?:\.\d+)*)((?:[-.]?[a-z]+(?:[-.]?\d+)?){0,3})(\+[\w.-]+)?$/.exec(
      version.toLowerCase(),
    ) ?? [];
  let spelled = numbers ?? null;
  for (const [, word = "", number = "0"] of suffix.matchAll(/([a-z]+)(?:[-.]?(\d+))?/g)) {
    if (!Object.hasOwn(PEP_440_LABELS, word)) return null;
    spelled = `${spelled ?? ""}${PEP_440_LABELS[word] ?? ""}${number}`;
  }
  return spelled === null ? null : spelled + local;
}
