import type { Agent, IncomingHttpHeaders, IncomingMessage } from "node:http";
import type { PeerCertificate } from "node:tls";
import { getProxyForUrl } from "proxy-from-env";
import { errorCode } from "../../core/diagnostics/error.js";
import { LookUpError } from "./error.js";

const MAX_BODY_BYTES = 16 * 1024 * 1024;

export interface HttpResponse {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
  /** Who answered, for messages. A proxy can answer in place of the server. */
  from: string;
}

/** Sends one GET request. It does not use `fetch`, which on Node 20 cannot take a proxy's agent. */
export async function send(url: URL, credentials: Record<string, string>): Promise<HttpResponse> {
  const seconds =
    Number(process.env.MKCHLOG_TIMEOUT) > 0 ? Number(process.env.MKCHLOG_TIMEOUT) : 15;
  const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
  const proxy = findProxy(url);
  const from = proxy ? `${url.host} (through the proxy ${proxy.host})` : url.host;
  const agent = proxy ? await proxyAgent(proxy, url, signal) : undefined;
  const headers = {
    accept: "application/json",
    "user-agent": `mkchlog/${MKCHLOG_VERSION}`,
    // A token that was read from a file often ends with a line break.
    ...Object.fromEntries(Object.entries(credentials).map(([name, value]) => [name, value.trim()])),
  };
  // Through a proxy, the certificate of a bare IP address would be compared with "localhost".
  const checkServerIdentity = (_: string, certificate: PeerCertificate) =>
    process
      .getBuiltinModule("tls")
      .checkServerIdentity(url.hostname.replace(/^\[|\]$/g, ""), certificate);
  try {
    const { get } = process.getBuiltinModule(url.protocol === "https:" ? "https" : "http");
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      get(url, { headers, agent, signal, checkServerIdentity }, resolve).on("error", reject);
    });
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > MAX_BODY_BYTES) break;
      chunks.push(chunk);
    }
    const body = Buffer.concat(chunks).toString();
    return { status: response.statusCode ?? 0, headers: response.headers, body, from };
  } catch (error) {
    if (signal.aborted) throw new LookUpError(`${from} did not answer within ${seconds} s`);
    // The error's own message could quote a token.
    const code = errorCode(error) ?? "the connection failed";
    const cause = code === "ERR_INVALID_CHAR" ? "the token is malformed" : code;
    throw new LookUpError(`${from} cannot be reached (${cause})`);
  }
}

function findProxy(url: URL): URL | null {
  const address = getProxyForUrl(url.href);
  if (address === "") return null;
  // The library gives "proxy:3128" the scheme of the request; curl and git take it as plain HTTP.
  const isAsWritten = Object.entries(process.env).some(
    ([name, value]) => /_proxy$/i.test(name) && value === address,
  );
  const full = isAsWritten ? address : address.replace(/^https:/, "http:");
  if (/^https?:\/\//i.test(full) && URL.canParse(full)) return new URL(full);
  throw new LookUpError(`the proxy for ${url.host} is not an http or https URL`, {
    hint: "correct HTTPS_PROXY, HTTP_PROXY or ALL_PROXY, or add the host to NO_PROXY",
  });
}

/** The agent needs the signal too, or a proxy that never answers would keep the process alive. */
async function proxyAgent(proxy: URL, url: URL, signal: AbortSignal): Promise<Agent> {
  return url.protocol === "https:"
    ? new (await import("https-proxy-agent")).HttpsProxyAgent(proxy, { signal })
    : new (await import("http-proxy-agent")).HttpProxyAgent(proxy, { signal });
}
