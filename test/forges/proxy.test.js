const { createServer, get } = require("node:http");
const { connect } = require("node:net");
const { entry, Folder, repo } = require("../support/repo");
const { listen, serve } = require("../support/server");

let files;
beforeAll(() => {
  files = new Folder();
  const request = "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test";
  files.must("openssl", [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"]);
});

/** A Jira server, a proxy that leads only to it, and a project that asks it. */
async function setUp(scheme, onConnect) {
  const tls = scheme === "https" ? { key: files.read("key"), cert: files.read("cert") } : undefined;
  const jira = await serve(() => [200, { fields: { summary: "From Jira" } }], tls);
  const { port } = new URL(jira.url);
  const proxied = [];
  const server = createServer(({ url, headers }, response) => {
    proxied.push(headers);
    get(jira.url + new URL(url).pathname, { headers }, (answer) => answer.pipe(response));
  });
  const tunnel = (socket) => {
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(connect(port, "127.0.0.1").on("error", () => socket.destroy())).pipe(socket);
  };
  server.on("connect", ({ headers }, socket) => {
    proxied.push(headers);
    socket.on("error", () => socket.destroy()).on("end", () => socket.destroy());
    (onConnect ?? tunnel)(socket);
  });
  const project = repo();
  project.commit(`APP-1 ${entry("x")}`);
  const run = (env) => {
    const own = {
      JIRA_URL: jira.url,
      JIRA_TOKEN: "secret",
      NODE_EXTRA_CA_CERTS: files.path("cert"),
    };
    project.env = { ...own, ...env };
    return project.mkchlogAsync("gen", "--online", "--strict", "--format", "json");
  };
  return { proxy: await listen(server), proxied, jira, run };
}

test.each([
  ["https", "HTTPS_PROXY", {}, 1],
  ["https", "https_proxy", {}, 1],
  ["http", "HTTP_PROXY", {}, 1],
  ["http", "http_proxy", {}, 1],
  ["https", "HTTP_PROXY", {}, 0],
  ["https", "HTTPS_PROXY", { NO_PROXY: "example.com, 127.0.0.1" }, 0],
  ["http", "http_proxy", { no_proxy: "*" }, 0],
  ["https", "HTTPS_PROXY", { NO_PROXY: "127.0.0.1:1" }, 1],
])("%s with %s and %j: the proxy gets %i", async (scheme, name, env, requests) => {
  const { proxy, proxied, jira, run } = await setUp(scheme);
  const { status, stdout } = await run({ [name]: `http://${proxy}`, ...env });
  expect([status, stdout, proxied.length]).toEqual([
    0,
    expect.stringContaining("From Jira"),
    requests,
  ]);
  expect(jira.seen[0].headers.authorization).toBe("Bearer secret");
});

test("a proxy without a scheme is plain HTTP; it gets its password, but not the token", async () => {
  const { proxy, proxied, jira, run } = await setUp("https");
  expect((await run({ HTTPS_PROXY: `me:p%40ss@${proxy}` })).status).toBe(0);
  expect(proxied[0]["proxy-authorization"]).toBe(`Basic ${btoa("me:p@ss")}`);
  expect(JSON.stringify(proxied)).not.toContain("secret");
  expect(jira.seen[0].headers).not.toHaveProperty("proxy-authorization");
});

test.each([
  ["http", (socket) => socket.end("HTTP/1.1 407 No\r\n\r\n"), /the proxy [\d.:]+\) answered 407/],
  ["http", (socket) => socket.resume(), /the proxy [\d.:]+\) did not answer within 1 s/],
  ["socks5", undefined, /is not an http or https URL/],
])("a failing %s proxy is named, without its password (%#)", async (scheme, onConnect, text) => {
  const { proxy, jira, run } = await setUp("https", onConnect);
  const { status, stderr } = await run({
    HTTPS_PROXY: `${scheme}://me:secret@${proxy}`,
    MKCHLOG_TIMEOUT: "1",
  });
  expect([status, stderr, jira.seen.length]).toEqual([1, expect.stringMatching(text), 0]);
  expect(stderr).not.toContain("secret");
});

test("a certificate for another host is refused through the proxy", async () => {
  const { proxy, jira, run } = await setUp("https");
  const JIRA_URL = jira.url.replace("127.0.0.1", "localhost");
  const { stderr } = await run({ JIRA_URL, HTTPS_PROXY: `http://${proxy}` });
  expect([stderr, jira.seen.length]).toEqual([
    expect.stringContaining("ERR_TLS_CERT_ALTNAME_INVALID"),
    0,
  ]);
});
