// A stand-in for GitHub or GitLab: a bare remote with a protected main, an API, and a runner for the docs' jobs.
const { execFile } = require("node:child_process");
const { createServer } = require("node:http");
const { parse } = require("yaml");
const { examples, readPage } = require("../support/docs");
const { Folder, ROOT } = require("../support/repo");
const { linkPackages } = require("../support/tools");

const ACTION = parse(readPage("action.yml"));
const BRANCH = "mkchlog/release/main";
const recipe = (name) => parse(examples(`yaml ${name}`)[0][1]);

class Forge {
  requests = [];
  releases = [];
  /** Returns true for a call that gets a 502. */
  fails = () => false;
  actionPath = ROOT;
  #home = new Folder();
  #runs = 0;
  remote = this.#home.sub("acme/app.git");
  #server = createServer(async (request, response) => {
    const text = Buffer.concat(await request.toArray()).toString();
    const [status, answer] = this.#answer(request, text ? JSON.parse(text) : {});
    response.writeHead(status).end(JSON.stringify(answer ?? {}));
  });

  constructor(kind, project) {
    Object.assign(this, { kind, project });
    this.remote.git("init", "-q", "--bare", "-b", "main");
    this.remote.script("hooks/update", '[ "$1" != refs/heads/main ]');
    this.sync();
    this.remote.git("fetch", "-q", "--tags", project.dir);
    this.#server.listen(0, "127.0.0.1");
  }

  close = () => this.#server.close();
  open = () => this.requests.filter(({ isOpen }) => isOpen);
  tags = () => this.remote.git("tag").split("\n");
  /** Moves main as only the forge can. */
  sync = () => this.remote.git("fetch", "-q", "--no-tags", this.project.dir, "main:main");

  merge(how = "squash") {
    const [{ project }, [request]] = [this, this.open()];
    project.git("fetch", "-q", "--no-tags", this.remote.dir, BRANCH);
    if (how === "squash") {
      project.git("merge", "-q", "--squash", "FETCH_HEAD");
      project.commit(`${request.title} (#${request.id})\n\n${request.text}`);
    } else project.merge("FETCH_HEAD", "Merge the release");
    request.isOpen = false;
    this.sync();
    return project.head();
  }

  #answer({ method, url, headers }, data) {
    if (headers.authorization !== "Bearer secret") return [401];
    const isGithub = this.kind === "github";
    const { pathname, searchParams } = new URL(url, "http://localhost");
    const path = pathname.replace(isGithub ? "/repos/acme/app/" : "/projects/7/", "");
    const [list, edit, state, head, base, body] = isGithub
      ? ["pulls", "PATCH", "open", "head", "base", "body"]
      : ["merge_requests", "PUT", "opened", "source_branch", "target_branch", "description"];
    const show = ({ id }) =>
      isGithub
        ? { number: id, html_url: `request/${id}` }
        : { iid: id, web_url: `request/${id}`, source_project_id: 7, target_project_id: 7 };
    const [call, text] = [`${method} ${path}`, data[body]];
    if (this.fails(call, data)) return [502];
    if (isGithub && text?.length > (path === "releases" ? 125_000 : 65_536)) return [422];
    if (call === `GET ${list}`) {
      const query = { state, [head]: isGithub ? `acme:${BRANCH}` : BRANCH, [base]: "main" };
      const isOurs = Object.entries(query).every(([key, value]) => searchParams.get(key) === value);
      return [200, isOurs ? this.open().map(show) : []];
    }
    if (call === `POST ${list}`) {
      const exists = this.remote.tryGit("rev-parse", "--verify", data[head]).status === 0;
      if (this.open().length > 0 || !exists || data[base] !== "main") return [422];
      this.requests.push({ id: this.requests.length + 1, title: data.title, text, isOpen: true });
      return [201, show(this.requests.at(-1))];
    }
    const request = this.requests.find(({ id }) => call === `${edit} ${list}/${id}`);
    if (request) {
      const closes = isGithub ? data.state === "closed" : data.state_event === "close";
      Object.assign(request, closes ? { isOpen: false } : { title: data.title, text });
      return [200, show(request)];
    }
    if (call === "POST releases") {
      const { tag_name: tag, prerelease } = data;
      if (!this.tags().includes(tag) || this.releases.some((one) => one.tag === tag)) return [422];
      this.releases.push({ tag, text, prerelease });
      return [201];
    }
    const prefix = `GET releases/${isGithub ? "tags/" : ""}`;
    return [this.releases.some(({ tag }) => call === prefix + encodeURIComponent(tag)) ? 200 : 404];
  }

  /** Runs the job of the docs with this name in a new clone. */
  async run(name, { at = "main", inputs = {}, env = {}, event = {} } = {}) {
    if (!this.#server.listening) await new Promise((done) => this.#server.once("listening", done));
    const api = `http://127.0.0.1:${this.#server.address().port}`;
    const [clone, temp] = [this.remote.clone(), new Folder()];
    const sha = this.remote.git("rev-parse", at);
    const { jobs, ...gitlabJobs } = recipe(`${this.kind}${name && `-${name}`}`);
    const job = (jobs ?? gitlabJobs)[name === "release" ? name : "changelog"];
    const common = { GIT_COMMITTER_DATE: `${1772452800 + 60 * this.#runs++} +0000` };
    if (this.kind === "gitlab") {
      // GitLab fetches only the pipeline's own commit and the tags.
      clone.git("switch", "-q", "--detach", sha);
      clone.git("update-ref", "-d", "refs/remotes/origin/main");
      linkPackages(clone, ROOT);
      const result = await shell(clone, job.script.filter((line) => line !== "npm ci").join("\n"), {
        ...common,
        GITLAB_CI: "true",
        GITLAB_USER_EMAIL: "maintainer@example.com",
        CI_API_V4_URL: api,
        CI_PROJECT_ID: "7",
        CI_PROJECT_URL: `file://${this.#home.dir}/acme/app`,
        CI_COMMIT_BRANCH: "main",
        CI_COMMIT_SHA: sha,
        MKCHLOG_TOKEN: inputs.token ?? "secret",
        MKCHLOG_PRE: inputs.pre ?? "",
        MKCHLOG_RUN: inputs.run ?? "",
        ...env,
      });
      const json = clone.exists("release.json") && clone.read("release.json");
      return { ...result, clone, outputs: json ? JSON.parse(json) : {} };
    }
    clone.git("reset", "-q", "--hard", sha);
    const given = { ...job.steps.find(({ uses }) => uses.includes("/mkchlog@")).with, ...inputs };
    const input = (key) =>
      (given[key] ?? ACTION.inputs[key].default).replace(/^\$\{\{.*github\.token \}\}$/, "secret");
    let result;
    for (const step of ACTION.runs.steps) {
      const own = Object.entries(step.env ?? {}).map(([key, value]) => [
        key,
        input(/inputs\.(\S+)/.exec(value)[1]),
      ]);
      result = await shell(clone, step.run, {
        ...common,
        GITHUB_ACTIONS: "true",
        GITHUB_ACTION_PATH: this.actionPath,
        GITHUB_API_URL: api,
        GITHUB_SERVER_URL: `file://${this.#home.dir}`,
        GITHUB_REPOSITORY: "acme/app",
        GITHUB_REF: "refs/heads/main",
        GITHUB_OUTPUT: temp.write("output", ""),
        GITHUB_EVENT_PATH: temp.write("event", JSON.stringify(event)),
        ...Object.fromEntries(own),
        ...env,
      });
      if (result.status !== 0) break;
    }
    const outputs = Object.entries(ACTION.outputs).flatMap(([key, { value }]) => {
      const own = /steps\.mkchlog\.outputs\.(\S+)/.exec(value)[1];
      const text = new RegExp(`^${own}=(.*)`, "m").exec(temp.read("output"))?.[1];
      return text === undefined ? [] : [[key, key === "pull-request" ? text : JSON.parse(text)]];
    });
    return { ...result, clone, outputs: Object.fromEntries(outputs) };
  }

  /** Pushes the project's main, and runs the release job, which has to succeed. */
  async push(options) {
    this.sync();
    const { status, stderr, outputs } = await this.run("release", options);
    if (status !== 0) throw new Error(`The job exited with ${status}:\n${stderr}`);
    return outputs;
  }
}

function shell({ dir }, script, env) {
  const options = { cwd: dir, env: { ...process.env, ...env } };
  return new Promise((done) => {
    execFile("bash", ["-eo", "pipefail", "-c", script], options, (error, stdout, stderr) =>
      done({ status: error ? (error.code ?? 1) : 0, stdout, stderr }),
    );
  });
}

module.exports = { ACTION, BRANCH, Forge, recipe };
