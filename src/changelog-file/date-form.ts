const MONTH =
  "(?:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:t|tember)?|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?)";
const WEEKDAY = "(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?";
const DAY = String.raw`\d\d?(?:st|nd|rd|th)?`;

/** A date in numbers, or with an English month. */
export const DATE = new RegExp(
  String.raw`(?<![a-z\d.])(?:${WEEKDAY},? )?(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d{4}[- ]${MONTH}[- ]\d\d?|(?:${DAY}\.?(?: of |[- ]))?${MONTH}\.?,?[- ](?:${DAY},? )?\d{4}|\d{4}-\d\d)(?!\d)`,
  "i",
);

/** A line that only dates the release above it, such as "Released 2026-01-31". */
export const DATE_LINE = new RegExp(
  String.raw`^[*_(]*(?:(?:released?(?: on| date)?|date)[:*_]* )?[*_]*${DATE.source}[*_).]*$`,
  "i",
);

/**
 * The `date-format` of the first date. The others settle what it leaves open, such as whether a day
 * has a leading zero. Null if nothing tells the day from the month.
 */
export function dateFormatOf(dates: readonly string[]): string | null {
  let formats = possibleFormats(dates[0] ?? "");
  for (const date of dates.slice(1)) {
    if (formats.length === 1) break;
    const possible = new Set(possibleFormats(date));
    const shared = formats.filter((format) => possible.has(format));
    if (shared.length > 0) formats = shared;
  }
  const orders = new Set(formats.map((format) => format.replace(/%-?[do]|%-?[mbB]|[^]/g, kindOf)));
  return orders.size === 1 ? (formats[0] ?? null) : null;
}

function kindOf(field: string): string {
  return field.length === 1 ? "" : /[do]/.test(field) ? "day" : "month";
}

/** The most usual one comes first. */
function possibleFormats(date: string): string[] {
  const parts = date.match(/\d+(?:st|nd|rd|th)?|[a-z]+|[^a-z\d]+/gi) ?? [];
  const isNumeric = !new RegExp(MONTH, "i").test(date);
  const orders = !isNumeric
    ? ["d"]
    : /^\D*\d{4}/.test(date)
      ? ["md"]
      : date.includes(".")
        ? ["dm"]
        : ["dmy", "mdy"];
  return orders.flatMap((order) => {
    let position = 0;
    return parts.reduce(
      (formats, part) => {
        const fields = /^\d\d?$|^\d\d?\D/.test(part)
          ? numberFields(part, order.charAt(position++), isNumeric)
          : otherFields(part);
        return formats.flatMap((format) => fields.map((field) => format + field));
      },
      [""],
    );
  });
}

function numberFields(part: string, field: string, prefersZero: boolean): string[] {
  if (/\D/.test(part)) return ["%o"];
  if (field === "y") return ["%y"];
  if (Number(part) > (field === "m" ? 12 : 31)) return [];
  const [padded, plain] = [`%${field}`, `%-${field}`];
  if (Number(part) < 10) return [part.length === 2 ? padded : plain];
  return prefersZero ? [padded, plain] : [plain, padded];
}

function otherFields(part: string): string[] {
  if (/^\d{4}$/.test(part)) return ["%Y"];
  if (/^may$/i.test(part)) return ["%B", "%b"];
  if (new RegExp(`^${MONTH}$`, "i").test(part)) return [/^(?:...|sept)$/i.test(part) ? "%b" : "%B"];
  if (new RegExp(`^${WEEKDAY}$`, "i").test(part)) return [/day$/i.test(part) ? "%A" : "%a"];
  return [part];
}
