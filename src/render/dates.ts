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

/** Formats the day of an ISO date as strftime would, in English and in no time zone. */
export function formatDate(iso: string, format: string): string {
  const date = new Date(iso.slice(0, 10));
  if (Number.isNaN(date.getTime())) return "";
  const [month, weekday] = [MONTHS[date.getUTCMonth()] ?? "", DAYS[date.getUTCDay()] ?? ""];
  const fields: Record<string, string> = {
    Y: iso.slice(0, 4),
    y: iso.slice(2, 4),
    m: iso.slice(5, 7),
    d: iso.slice(8, 10),
    e: String(date.getUTCDate()),
    o: ordinal(date.getUTCDate()),
    B: month,
    b: month.slice(0, 3),
    A: weekday,
    a: weekday.slice(0, 3),
    F: iso.slice(0, 10),
    "%": "%",
  };
  return format.replace(/%(-?)(.)/g, (all, unpadded: string, name: string) => {
    const field = fields[name] ?? all;
    return unpadded ? field.replace(/^0/, "") : field;
  });
}

function ordinal(day: number): string {
  const suffix = day >= 11 && day <= 13 ? undefined : ["th", "st", "nd", "rd"][day % 10];
  return `${day}${suffix ?? "th"}`;
}
