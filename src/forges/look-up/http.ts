import { setTimeout as sleep } from "node:timers/promises";
import { LookUpError } from "./error.js";
import { describeRateLimit, isOutage, secondsToWait } from "./rate-limit.js";
import { send, type HttpResponse } from "./send.js";

const MAX_WAIT_SECONDS = 60;
const MAX_TRIES = 4;
const MAX_PAGES = 200;

/** A JSON API. `credentials` are sent only to the origin of `base`, and no more once a redirect has left it. */
export class Api {
  readonly base: string;
  readonly #credentials: Record<string, string>;

  constructor(base: string, credentials: Record<string, string>) {
    this.base = baseAddress(base);
    this.#credentials = credentials;
  }

  get authenticated(): boolean {
    return Object.keys(this.#credentials).length > 0;
  }

  async get(path: string): Promise<unknown> {
    return parseJson(await this.#request(new URL(this.base + path)));
  }

  /** Every page of a list. */
  async list(path: string): Promise<unknown[]> {
    const first = new URL(`${this.base}${path}?per_page=100`);
    const items: unknown[] = [];
    let url: URL | null = first;
    for (let page = 0; url !== null; page++) {
      if (page === MAX_PAGES)
        throw new LookUpError(`${first.host} sent more than ${MAX_PAGES} pages`);
      const response: HttpResponse = await this.#request(url);
      const json = parseJson(response);
      if (!Array.isArray(json)) throw new LookUpError(`${first.host} did not answer with a list`);
      for (const item of json) items.push(item);
      url = nextPage(first, response);
    }
    return items;
  }

  async #request(first: URL): Promise<HttpResponse> {
    let [url, credentials] = [first, this.#credentials];
    for (let tries = 1; ; tries++) {
      const response = await send(url, credentials);
      const { status, headers } = response;
      if (status === 200) return response;
      const location = status >= 300 && status < 400 ? headers.location : undefined;
      const wait = secondsToWait(response, tries);
      if (tries < MAX_TRIES && location !== undefined && URL.canParse(location, url.href)) {
        url = new URL(location, url);
        if (url.origin !== first.origin) credentials = {};
        if (!/^https?:$/.test(url.protocol))
          throw new LookUpError(`${response.from} redirected to what is not an http or https URL`);
      } else if (tries < MAX_TRIES && wait !== null && wait <= MAX_WAIT_SECONDS)
        await sleep(wait * 1000);
      else throw this.#failure(response, url !== first);
    }
  }

  #failure(response: HttpResponse, wasRedirected: boolean): LookUpError {
    const { status, from } = response;
    const limit = describeRateLimit(response);
    if (limit !== null) {
      const hint = `run it again later${this.authenticated ? "" : ", or set a token for a higher limit"}`;
      return new LookUpError(limit, { hint });
    }
    const message = `${from} answered ${status}${wasRedirected ? " after a redirect" : ""}`;
    if (isOutage(response)) return new LookUpError(message, { status, hint: "run it again later" });
    const hint = status === 407 ? "check the user and password in the proxy's URL" : undefined;
    return new LookUpError(message, { status, hint });
  }
}

/** The address without a user, a password or a last slash. */
export function baseAddress(address: string): string {
  if (!/^https?:\/\//.test(address) || !URL.canParse(address))
    throw new LookUpError("its address is not an http or https URL");
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/+$/, "");
}

function parseJson({ body, from }: HttpResponse): unknown {
  try {
    return JSON.parse(body);
  } catch {
    throw new LookUpError(`${from} did not answer with JSON`);
  }
}

/** Only the query is taken from the server, which could otherwise send the token anywhere. */
function nextPage(first: URL, { headers }: HttpResponse): URL | null {
  const link = /<[^<>?]*(\?[^<>]*)>;\s*rel="next"/.exec(String(headers.link))?.[1];
  const page = Number(headers["x-next-page"]);
  if (link !== undefined) return new URL(link, first);
  return page > 0 ? new URL(`${first.search}&page=${page}`, first) : null;
}
