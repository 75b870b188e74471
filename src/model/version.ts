/** A semantic or calendar version. */
export interface Version {
  /** As written, without a leading `v`. */
  text: string;
  /** Such as `[1, 2, 0]` for `1.2.0`. */
  numbers: number[];
  /** Such as `rc.1`; null for a final release. */
  pre: string | null;
}

const NUMBERS = String.raw`\d{4}-\d\d-\d\d(?:\.\d+)*|\d+(?:\.\d+)*`;
const PRE = String.raw`-[0-9A-Za-z][\w.-]*|\.?(?:a|b|rc|alpha|beta|dev|pre)\.?\d*`;

/** Semantic and calendar versions, with any count of numbers. Groups: the numbers, the pre-release. */
export const VERSION = String.raw`(${NUMBERS})(${PRE})?(?:\+[\w.-]+)?`;
const WHOLE_VERSION = new RegExp(`^v?${VERSION}$`, "i");

export function parseVersion(text: string): Version | null {
  const match = WHOLE_VERSION.exec(text);
  if (!match) return null;
  const [, numbers = "", pre] = match;
  return {
    text: text.replace(/^v/i, ""),
    numbers: numbers.split(/[.-]/).map(Number),
    pre: pre?.replace(/^[.-]/, "") ?? null,
  };
}

/** Negative when `a` is the lower version. Build metadata does not count. */
export function compareVersions(a: Version, b: Version): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const difference = (a.numbers[index] ?? 0) - (b.numbers[index] ?? 0);
    if (difference !== 0) return difference;
  }
  if (a.pre === null || b.pre === null) return Number(a.pre === null) - Number(b.pre === null);
  const [left, right] = [sortable(a.pre), sortable(b.pre)];
  return Number(left > right) - Number(left < right);
}

/** Pads numbers, so that `rc10` follows `rc9` as `rc.10` follows `rc.9`. */
function sortable(pre: string): string {
  return pre.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
}
