import type { HttpResponse } from "./send.js";

/** GitHub asks for a minute's pause after a secondary limit that names no time. */
const SECONDARY_LIMIT_SECONDS = 60;

/** Whether a gateway or the server is failing, which often lasts only a moment. */
export function isOutage({ status }: HttpResponse): boolean {
  return [502, 503, 504].includes(status);
}

/** How long to wait after the given number of tries. Null if another try would not help. */
export function secondsToWait(response: HttpResponse, tries: number): number | null {
  const asked = retryAfter(response);
  if (asked !== null) return asked;
  if (isOutage(response)) return 2 ** (tries - 1);
  return isSecondaryLimit(response) && !isUsedUp(response) ? SECONDARY_LIMIT_SECONDS : null;
}

/** `Retry-After` holds seconds or a date. */
function retryAfter(response: HttpResponse): number | null {
  const header = response.headers["retry-after"];
  if (header === undefined || !(isRefusal(response) || isOutage(response))) return null;
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? null : Math.max(0, seconds);
}

/** Says that a rate limit is used up, and until when. Null if the response has another cause. */
export function describeRateLimit(response: HttpResponse): string | null {
  const { status, from } = response;
  const wait = retryAfter(response);
  const isSecondary = isSecondaryLimit(response);
  const isLimit = status === 429 || isSecondary || isUsedUp(response) || wait !== null;
  if (!isRefusal(response) || !isLimit) return null;

  // With requests left, the reset time is that of another limit than the one that was hit.
  const reset = isUsedUp(response) ? Number(limitHeader(response, "reset")) * 1000 : NaN;
  const end = new Date(reset || (wait === null ? NaN : Date.now() + wait * 1000));
  const until = Number.isNaN(end.getTime())
    ? ""
    : ` until ${end.toISOString().slice(0, 19).replace("T", " ")} UTC`;
  return `the ${isSecondary ? "secondary " : ""}rate limit of ${from} is used up${until}`;
}

function isRefusal({ status }: HttpResponse): boolean {
  return status === 403 || status === 429;
}

/** GitHub's limit on bursts. Only the body tells it from a token that lacks a permission. */
function isSecondaryLimit(response: HttpResponse): boolean {
  return isRefusal(response) && /secondary rate limit/i.test(response.body);
}

function isUsedUp(response: HttpResponse): boolean {
  return limitHeader(response, "remaining") === "0";
}

/** GitHub's headers start with "x-", and GitLab's do not. */
function limitHeader({ headers }: HttpResponse, name: string): string | string[] | undefined {
  return headers[`x-ratelimit-${name}`] ?? headers[`ratelimit-${name}`];
}
