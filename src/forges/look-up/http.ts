import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "../../diagnostics/error.js";

/** A look-up that failed. Its message never holds a token, nor any text from the server. */
export class LookUpError extends Error {
  constructor(
    message: string,
    /** True if only this item is missing, so that other requests can still succeed. */
    readonly notFound = false,
  ) {
    super(message);
  }
}

const MAX_WAIT_SECONDS = 60;
const MAX_TRIES = 4;
const MAX_PAGES = 200;
const MAX_BODY_BYTES = 16 * 1024 * 1024;

/** A JSON API. `credentials` are sent only to the origin of `base`, and never after a redirect. */
export class Api {
  readonly base: string;
  readonly #credentials: Record<string, string>;

  constructor(base: string, credentials: Record<string, string>) {
    if (!/^https?:\/\//.test(base) || !URL.canParse(base))
      throw new LookUpError("its address is not an http or https URL");
    const { origin, pathname } = new URL(base);
    this.base = origin + pathname.replace(/\/+$/, "");
    this.#credentials = credentials;
  }

  get authenticated(): boolean {
    return Object.keys(this.#credentials).length > 0;
  }

  async get(path: string): Promise<unknown> {
    return (await this.#request(new URL(this.base + path))).json;
  }

  /** Every page of a list. */
  async list(path: string): Promise<unknown[]> {
    const first = new URL(`${this.base}${path}?per_page=100`);
    const items: unknown[] = [];
    let url: URL | null = first;
    for (let page = 0; url !== null; page++) {
      if (page === MAX_PAGES)
        throw new LookUpError(`${first.host} sent more than ${MAX_PAGES} pages`);
      const { json, headers }: { json: unknown; headers: Headers } = await this.#request(url);
      if (!Array.isArray(json)) throw new LookUpError(`${first.host} did not answer with a list`);
      for (const item of json) items.push(item);
      url = nextPage(first, headers);
    }
    return items;
  }

  async #request(first: URL): Promise<{ json: unknown; headers: Headers }> {
    let [url, credentials] = [first, this.#credentials];
    for (let tries = 1; ; tries++) {
      const { status, headers, body } = await send(url, credentials);
      const location = status >= 300 && status < 400 ? headers.get("location") : null;
      const wait = [403, 429, 503].includes(status) ? secondsIn(headers.get("retry-after")) : null;
      if (status === 200) return { json: parseJson(body, url), headers };
      if (tries < MAX_TRIES && location !== null && URL.canParse(location, url.href))
        [url, credentials] = [new URL(location, url), {}];
      else if (tries < MAX_TRIES && wait !== null && wait <= MAX_WAIT_SECONDS)
        await sleep(wait * 1000);
      else
        throw new LookUpError(
          `${first.host} answered ${status}${url === first ? "" : " after a redirect"}`,
          status === 404 || status === 422,
        );
    }
  }
}

async function send(url: URL, credentials: Record<string, string>) {
  const seconds =
    Number(process.env.MKCHLOG_TIMEOUT) > 0 ? Number(process.env.MKCHLOG_TIMEOUT) : 15;
  const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
  try {
    const headers = {
      accept: "application/json",
      "user-agent": `mkchlog/${MKCHLOG_VERSION}`,
      ...credentials,
    };
    const response = await fetch(url, { headers, redirect: "manual", signal });
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((length += chunk.length) > MAX_BODY_BYTES) break;
      chunks.push(chunk);
    }
    return {
      status: response.status,
      headers: response.headers,
      body: Buffer.concat(chunks).toString(),
    };
  } catch (error) {
    // The error's own message would quote a malformed token.
    const cause = errorCode((error as Error).cause) ?? "the request or its token is malformed";
    throw new LookUpError(
      signal.aborted
        ? `${url.host} did not answer within ${seconds} s`
        : `${url.host} cannot be reached (${cause})`,
    );
  }
}

function parseJson(body: string, url: URL): unknown {
  try {
    return JSON.parse(body);
  } catch {
    throw new LookUpError(`${url.host} did not answer with JSON`);
  }
}

/** Only the query is taken from the server, which could otherwise send the token anywhere. */
function nextPage(first: URL, headers: Headers): URL | null {
  const link = /<[^<>?]*(\?[^<>]*)>;\s*rel="next"/.exec(headers.get("link") ?? "")?.[1];
  const page = Number(headers.get("x-next-page"));
  if (link !== undefined) return new URL(link, first);
  return page > 0 ? new URL(`${first.search}&page=${page}`, first) : null;
}

/** `Retry-After` holds seconds or a date. */
function secondsIn(header: string | null): number | null {
  const seconds = /^\d+$/.test(header ?? "")
    ? Number(header)
    : (Date.parse(header ?? "") - Date.now()) / 1000;
  return Number.isNaN(seconds) ? null : Math.max(0, seconds);
}
