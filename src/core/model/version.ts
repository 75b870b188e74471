/** A semantic or calendar version. */
export interface Version {
  /** As written, without a leading `v`. */
  text: string;
  /** Such as `[1, 2, 0]` for `1.2.0`. */
  numbers: number[];
  /** Such as `rc.1`; null for a final release, and for one such as `1.0.0.post1`. */
  pre: string | null;
}

const NUMBERS = String.raw`\d{4}-\d\d-\d\d(?:\.\d+)*|\d+(?:\.\d+)*`;
/** PEP 440 allows up to three parts, as in `1.0rc1.post2.dev3`. */
const PRE = String.raw`-[0-9A-Za-z][\w.-]*|(?:\.?(?:a|b|rc|alpha|beta|dev|pre|post)\.?\d*){1,3}`;
const POST_RELEASE = /^[.-]?post\.?\d*$/i;

/** Semantic and calendar versions, with any count of numbers. Groups: the numbers, what follows them. */
export const VERSION = String.raw`(${NUMBERS})(${PRE})?(?:\+[\w.-]+)?`;
const WHOLE_VERSION = new RegExp(`^v?${VERSION}$`, "i");

export function parseVersion(text: string): Version | null {
  const match = WHOLE_VERSION.exec(text);
  if (!match) return null;
  const [numbers, pre] = [match[1] ?? "", match[2]];
  return {
    text: text.slice(text.indexOf(numbers)),
    numbers: numbers.replaceAll("-", ".").split(".").map(Number),
    pre: pre === undefined || POST_RELEASE.test(pre) ? null : pre.replace(/^[.-]/, ""),
  };
}

/** Negative when `a` is the lower version. Build metadata does not count. */
export function compareVersions(a: Version, b: Version): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const difference = (a.numbers[index] ?? 0) - (b.numbers[index] ?? 0);
    if (difference !== 0) return difference;
  }
  const [left, right] = [sortableSuffix(a), sortableSuffix(b)];
  return Number(left > right) - Number(left < right);
}

/** What follows the numbers, as text that sorts in order. PEP 440 has dev, a, b, rc, final, post. */
function sortableSuffix({ text, pre }: Version): string {
  if (pre === null && !/post/i.test(text)) return "~";
  const suffix = WHOLE_VERSION.exec(text)?.[2] ?? "";
  // Padded numbers make `rc10` follow `rc9` as `rc.10` follows `rc.9`.
  const padded = suffix.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  if (suffix.startsWith("-") && !POST_RELEASE.test(suffix)) return `${padded.slice(1)} 1`;
  const [release = "", dev] = padded.toLowerCase().replace(/[.-]/g, "").split("dev");
  if (release === "") return dev === undefined ? "~" : ` ${dev}`;
  const spelled = release.replace(/^a(?!l)/, "alpha").replace(/^b(?!e)/, "beta");
  return `${spelled.replace(/^post/, "~post")} ${dev === undefined ? "1" : `0${dev}`}`;
}

/** 1.3.0 for 1.3.0-rc.1. */
export function finalOf({ numbers }: Version): Version {
  return { text: numbers.join("."), numbers, pre: null };
}

export function isPreRelease(version: string): boolean {
  return Boolean(parseVersion(version)?.pre);
}
