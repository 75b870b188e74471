const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

const monthOf = (date: Date) => MONTHS[date.getUTCMonth()] ?? "";
const weekdayOf = (date: Date) => DAYS[date.getUTCDay()] ?? "";

const FIELDS: Record<string, (iso: string, date: Date) => string> = {
  Y: (iso) => iso.slice(0, 4),
  y: (iso) => iso.slice(2, 4),
  m: (iso) => iso.slice(5, 7),
  d: (iso) => iso.slice(8, 10),
  e: (_, date) => String(date.getUTCDate()),
  o: (_, date) => ordinal(date.getUTCDate()),
  B: (_, date) => monthOf(date),
  b: (_, date) => monthOf(date).slice(0, 3),
  A: (_, date) => weekdayOf(date),
  a: (_, date) => weekdayOf(date).slice(0, 3),
  F: (iso) => iso.slice(0, 10),
  "%": () => "%",
};

/** Formats the day of an ISO date as strftime would, in English and in no time zone. */
export function formatDate(iso: string, format: string): string {
  const date = new Date(iso.slice(0, 10));
  if (Number.isNaN(date.getTime())) return "";
  if (format === "%Y-%m-%d") return iso.slice(0, 10);
  return format.replace(/%(-?)(.)/g, (all, unpadded: string, name: string) => {
    const field = FIELDS[name]?.(iso, date) ?? all;
    return unpadded ? field.replace(/^0/, "") : field;
  });
}

function ordinal(day: number): string {
  const suffix = day >= 11 && day <= 13 ? undefined : ["th", "st", "nd", "rd"][day % 10];
  return `${day}${suffix ?? "th"}`;
}
