import type { HttpResponse } from "./send.js";

/** How long `Retry-After` asks to wait. It holds seconds or a date. */
export function secondsToWait({ status, headers }: HttpResponse): number | null {
  const header = headers["retry-after"];
  if (header === undefined || ![403, 429, 503].includes(status)) return null;
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? null : Math.max(0, seconds);
}

/** Says that a rate limit is used up, and until when. Null if the response has another cause. */
export function describeRateLimit(response: HttpResponse): string | null {
  const { status, headers, from } = response;
  // GitHub's headers start with "x-", and GitLab's do not.
  const header = (name: string) => headers[`x-ratelimit-${name}`] ?? headers[`ratelimit-${name}`];
  const wait = secondsToWait(response);
  const isUsedUp = header("remaining") === "0";
  if (status !== 429 && !(status === 403 && (isUsedUp || wait !== null))) return null;

  // With requests left, the reset time is that of another limit than the one that was hit.
  const reset = isUsedUp ? Number(header("reset")) * 1000 : NaN;
  const end = new Date(reset || (wait === null ? NaN : Date.now() + wait * 1000));
  const until = Number.isNaN(end.getTime())
    ? ""
    : ` until ${end.toISOString().slice(0, 19).replace("T", " ")} UTC`;
  return `the rate limit of ${from} is used up${until}`;
}
