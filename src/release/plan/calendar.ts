import type { CalendarUnit } from "../../core/config/config.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import type { Version } from "../../core/model/version.js";
import type { BumpSize } from "./bump.js";

/** How many numbers of a version are a date. */
const DATE_NUMBERS = { year: 1, month: 2, day: 3 } as const;

/** The numbers that a version made on `date` starts with. Its year is written like that of `model`. */
export function calendarNumbers(unit: CalendarUnit, date: string, model: Version): number[] {
  const [year = 0, ...rest] = date.slice(0, 10).split("-").map(Number);
  const isLong = (model.numbers[0] ?? 0) >= 1900 || model.numbers[0] === 0;
  return [isLong ? year : year % 100, ...rest].slice(0, DATE_NUMBERS[unit]);
}

interface CalendarStep {
  unit: CalendarUnit;
  size: BumpSize;
  /** Null for a fix that stays in the series of `base`, however old that is. */
  date: string | null;
  released: readonly Version[];
}

/** The calendar version after `base`, with as many numbers and the same leading zeros. */
export function raiseCalendar(base: Version, step: CalendarStep): Version {
  const { unit, size, date, released } = step;
  const length = DATE_NUMBERS[unit];
  const last = Array.from({ length }, (_, at) => base.numbers[at] ?? 0);
  const now = date === null ? last : calendarNumbers(unit, date, base);
  const elapsed = now.map((number, at) => number - (last[at] ?? 0)).find(Boolean) ?? 0;
  if (elapsed < 0 && (last[0] ?? 0) > (now[0] ?? 0) + 1) {
    throw new MkchlogError(
      "invalid-option",
      `bump.calendar is set, but the last release, ${base.text}, does not start with a past year`,
      "name the version, or remove that setting",
    );
  }
  let numbers = now;
  if (elapsed <= 0) {
    const at = unit === "year" && size === "patch" ? 2 : length;
    const kept = Array.from({ length: at }, (_, index) => base.numbers[index] ?? 0);
    numbers = [...kept, (base.numbers[at] ?? 0) + 1];
  } else if (unit === "year") {
    const countsFromZero = released.some(({ numbers: [year, n] }) => year === last[0] && n === 0);
    numbers = [...now, countsFromZero ? 0 : 1];
  }
  // After 25.3.1, the next series is 26.0 if that one began as 25.3.
  const model = released.find((one) => isSameSeries(one, base, Math.max(length, 2))) ?? base;
  while (numbers.length < model.numbers.length) numbers.push(0);

  const hasZeros = [base, ...released.slice(-12)].some(({ text }) =>
    /^\d+[.-](?:\d+[.-])?0\d/.test(text),
  );
  const parts = numbers.map((number, at) =>
    String(number).padStart(hasZeros && at < length ? 2 : 1, "0"),
  );
  const text = parts.join(".");
  const hasDashes = unit === "day" && /^\d{4}-/.test(base.text);
  return { text: hasDashes ? text.replace(".", "-").replace(".", "-") : text, numbers, pre: null };
}

function isSameSeries(one: Version, base: Version, length: number): boolean {
  const series = ({ numbers }: Version) => numbers.slice(0, length).join(".");
  return one.pre === null && series(one) === series(base);
}
