const http = require("node:http");
const https = require("node:https");

const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

/** A server on loopback. `answer` returns `[status, body, headers]`, or nothing to hang. */
async function serve(answer, tls) {
  const seen = Object.assign([], { open: 0, mostAtOnce: 0 });
  const server = (tls ? https : http).createServer(tls ?? {}, (request, response) => {
    seen.push({ url: request.url, headers: request.headers, at: Date.now() });
    seen.mostAtOnce = Math.max(seen.mostAtOnce, ++seen.open);
    const [status, body = {}, headers] = answer(request.url, seen) ?? [];
    if (status)
      setTimeout(
        () =>
          seen.open-- &&
          response
            .writeHead(status, headers)
            .end(typeof body === "string" ? body : JSON.stringify(body)),
        10,
      );
  });
  return { url: `${tls ? "https" : "http"}://${await listen(server)}`, seen };
}

/** Starts a server on loopback for the length of one test, and returns its host and port. */
async function listen(server) {
  servers.push(server);
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  return `127.0.0.1:${server.address().port}`;
}

module.exports = { listen, serve };
