// All that differs between GitHub and GitLab. Requests go through curl, which knows the runner's proxy.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { git, JobError, run } from "./programs.mjs";

const escape = encodeURIComponent;

/** The forge that this job runs on. Its limits are in bytes. */
export function openForge() {
  const token = required("MKCHLOG_TOKEN");
  // The hooks and the build command of the project have no use for it.
  delete process.env.MKCHLOG_TOKEN;
  const forge = process.env.GITLAB_CI ? gitlab(token) : github(token);
  if (!forge.branch) throw new JobError("this job must run for a push to a branch");
  const url = `${forge.web}.git`;
  const login = Buffer.from(`x-access-token:${token}`).toString("base64");
  const count = Number(process.env.GIT_CONFIG_COUNT ?? 0);
  const env = { GIT_CONFIG_COUNT: `${count + 2}` };
  // The empty value drops the header with which the runner cloned.
  ["", `Authorization: Basic ${login}`].forEach((value, at) => {
    env[`GIT_CONFIG_KEY_${count + at}`] = `http.${url}.extraheader`;
    env[`GIT_CONFIG_VALUE_${count + at}`] = value;
  });
  return { ...forge, remote: (command, refs) => git([...command, url, ...refs], { env }) };
}

function github(token) {
  const repository = required("GITHUB_REPOSITORY");
  const web = `${required("GITHUB_SERVER_URL")}/${repository}`;
  const branch = /^refs\/heads\/(.+)/.exec(required("GITHUB_REF"))?.[1];
  const api = client(
    `${required("GITHUB_API_URL")}/repos/${repository}`,
    token,
    'the token must write contents and pull requests; the default one also needs the setting "Allow GitHub Actions to create and approve pull requests"',
  );
  return {
    web,
    branch,
    email: "41898282+github-actions[bot]@users.noreply.github.com",
    limits: { description: 65_536, notes: 125_000 },
    commitUrl: (sha) => `${web}/commit/${sha}`,
    findRequest(head) {
      const own = `${repository.split("/")[0]}:${head}`;
      return api("GET", `pulls?state=open&head=${escape(own)}&base=${escape(branch)}`)[0]?.number;
    },
    openRequest: (head, title, body) =>
      api("POST", "pulls", { head, base: branch, title, body }).html_url,
    editRequest: (id, title, body) => api("PATCH", `pulls/${id}`, { title, body }).html_url,
    closeRequest: (id) => api("PATCH", `pulls/${id}`, { state: "closed" }),
    hasRelease: (tag) => api("GET", `releases/tags/${escape(tag)}`, undefined, true) !== null,
    // With "legacy", a fix for an older version does not become the latest release.
    addRelease: (tag, body, prerelease) =>
      api("POST", "releases", {
        tag_name: tag,
        name: tag,
        body,
        prerelease,
        make_latest: prerelease ? "false" : "legacy",
      }),
  };
}

function gitlab(token) {
  const web = required("CI_PROJECT_URL");
  const branch = process.env.CI_COMMIT_BRANCH;
  const api = client(
    `${required("CI_API_V4_URL")}/projects/${required("CI_PROJECT_ID")}`,
    token,
    "MKCHLOG_TOKEN must be an access token with the scopes api and write_repository",
  );
  // GitLab would run a line such as "/merge" as a command.
  const inert = (text) => text.replace(/^\//gm, " /");
  return {
    web,
    branch,
    email: process.env.GITLAB_USER_EMAIL,
    limits: { description: 500_000, notes: 500_000 },
    commitUrl: (sha) => `${web}/-/commit/${sha}`,
    findRequest: (head) =>
      api(
        "GET",
        `merge_requests?state=opened&source_branch=${escape(head)}&target_branch=${escape(branch)}`,
      )
        // A fork can have a branch of the same name.
        .find((one) => one.source_project_id === one.target_project_id)?.iid,
    openRequest: (head, title, text) =>
      api("POST", "merge_requests", {
        source_branch: head,
        target_branch: branch,
        title,
        description: inert(text),
        remove_source_branch: true,
      }).web_url,
    editRequest: (id, title, text) =>
      api("PUT", `merge_requests/${id}`, { title, description: inert(text) }).web_url,
    closeRequest: (id) => api("PUT", `merge_requests/${id}`, { state_event: "close" }),
    hasRelease: (tag) => api("GET", `releases/${escape(tag)}`, undefined, true) !== null,
    addRelease: (tag, description) => api("POST", "releases", { tag_name: tag, description }),
  };
}

function client(base, token, tokenHint) {
  return (method, path, data, mayLack = false) => {
    const { status, stdout, stderr } = curl(method, `${base}/${path}`, token, data);
    const [code, answer] = [Number(stdout.slice(-3)), stdout.slice(0, -3)];
    if (status === 0 && code >= 200 && code < 300) return JSON.parse(answer);
    if (code === 404 && mayLack) return null;
    const reason = status === 0 ? `${code} ${answer.replace(/\s+/g, " ").slice(0, 500)}` : stderr;
    const hint = [401, 403, 404].includes(code)
      ? tokenHint
      : "run the job again to go on from here";
    throw new JobError(`${method} ${base}/${path} failed: ${reason}\nhint: ${hint}`);
  };
}

/** Prints the answer, and then its status. The token goes to standard input, which no other user sees. */
function curl(method, url, token, data) {
  const folder = mkdtempSync(join(tmpdir(), "mkchlog-"));
  try {
    const file = join(folder, "body.json");
    writeFileSync(file, JSON.stringify(data ?? {}));
    const args = [
      ...["--silent", "--show-error", "--globoff", "--max-time", "120"],
      ...["--request", method, "--url", url, "--header", "@-", "--write-out", "%{http_code}"],
      ...(data ? ["--data-binary", `@${file}`] : []),
    ];
    const input = `Authorization: Bearer ${token}\nContent-Type: application/json\n`;
    return run("curl", args, { input });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function required(name) {
  if (process.env[name]) return process.env[name];
  throw new JobError(`the variable ${name} is not set; see docs/guides/ci.md of mkchlog`);
}
