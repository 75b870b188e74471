import satisfies from "semver/functions/satisfies.js";
import type { RangeUpdate } from "./manifest.js";

/** An operator and one version, such as `^1.2.0` or `= 1.2`. */
const SIMPLE = /^(\s*(?:[~^=]|>=)?\s*)(\d+(?:\.\d+){0,2})([-+][\w.+-]+)?\s*$/;

export function updateNpmRange(written: string, from: string, to: string): RangeUpdate | null {
  const protocol = /^(?:workspace:(?:@?[^@]+@)?)?/.exec(written)?.[0] ?? "";
  const range = written.slice(protocol.length);
  // Publishing turns these into a range on the version of that moment.
  if (protocol.startsWith("workspace:") && /^(?:[*^~]?$|\.)/.test(range))
    return { fits: satisfies(to, /^[\^~]$/.test(range) ? range + from : from), raised: written };
  // This also leaves out file:, link:, catalog: and tags, which are not ranges.
  if (!satisfies(from, range)) return null;
  const fits = satisfies(to, range);
  const [, operator, numbers = ""] = SIMPLE.exec(range) ?? [];
  if (operator !== undefined) {
    // Without an operator, "1" and "1.2" are ranges too.
    const implied = operator === "" ? (["^", "~"][numbers.split(".").length - 1] ?? "") : operator;
    return { fits, raised: protocol + implied + to };
  }
  if (fits) return { fits, raised: written };
  return { fits, raised: range.includes("||") ? `${written} || ^${to}` : `${protocol}^${to}` };
}

export function updateCargoRange(range: string, from: string, to: string): RangeUpdate | null {
  if (!satisfies(from, asNpmRange(range))) return null;
  const fits = satisfies(to, asNpmRange(range));
  // Cargo warns about build metadata in a requirement.
  const version = to.replace(/\+.*/, "");
  const [, operator, numbers = ""] = SIMPLE.exec(range) ?? [];
  if (operator === undefined) return { fits, raised: fits ? range : version };
  const length = version.includes("-") ? undefined : numbers.split(".").length;
  const short = version.split(".", length).join(".");
  return { fits, raised: operator + short };
}

/** In Cargo a bare version means `^`, and a comma joins conditions. */
function asNpmRange(range: string): string {
  return range
    .split(",")
    .map((part) => part.trim().replace(/^(?=\d[^*]*$)/, "^"))
    .join(" ");
}
