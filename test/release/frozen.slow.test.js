// Each package manager's own frozen check has to pass at the tag. All packages are local.
const { SKIP, Folder, repo } = require("../support/repo");
const { npmTool, testWith } = require("../support/tools");

const projects = { core: { dirs: ["p/core"] }, app: { dirs: ["p/app"] } };

/** Locks and tags the files at 1.0.0, and adds a breaking change to core. */
function locked(files, lock, env, config = { projects }) {
  const made = repo({ config });
  made.env = env;
  for (const [name, content] of Object.entries(files))
    made.write(name, typeof content === "string" ? content : JSON.stringify(content));
  made.write(".gitignore", "node_modules\n.yarn\n.pnp.*\n");
  made.must("/bin/sh", ["-ec", lock]);
  made.git("add", ".");
  made.commit(SKIP);
  for (const tag of config.projects ? ["core@1.0.0", "app@1.0.0"] : ["v1.0.0"]) made.tag(tag);
  made.commit("Drop the old API\n\nchangelog: fixes!", { files: ["p/core/code.txt"] });
  return made;
}

/** The check passes in a clone of the tag, and fails there with any lockfile of before. */
function expectFrozen(made, tag, check, ...lockfiles) {
  const clone = Object.assign(made.clone("--branch", tag), { env: made.env });
  expect(clone.sh(check)).toMatchObject({ status: 0 });
  expect(clone.git("status", "-s")).toBe("");
  for (const name of lockfiles) {
    clone.git("checkout", "HEAD~", "--", name);
    expect([name, clone.sh(check).status]).not.toEqual([name, 0]);
    clone.git("checkout", "HEAD", "--", name);
  }
}

const npmFiles = (range) => ({
  "package.json": { name: "top", private: true, workspaces: ["p/*"] },
  "p/core/package.json": { name: "@acme/core", version: "1.0.0" },
  "p/app/package.json": {
    name: "app",
    version: "1.0.0",
    dependencies: { "@acme/core": range, plugin: "workspace:*" },
  },
  "p/plugin/package.json": { name: "plugin", peerDependencies: { "@acme/core": ">=1.0.0 <2" } },
});

test.each(["", "injectWorkspacePackages: true\ndedupeInjectedDeps: false"])("pnpm %j", (more) => {
  const settings = `packages: [p/*]\nlinkWorkspacePackages: true\nstoreDir: ${new Folder().dir}\nupdateNotifier: false\n${more}`;
  const files = { ...npmFiles("workspace:^1.0.0"), "pnpm-workspace.yaml": settings };
  const lock = "pnpm install --offline --lockfile-only";
  const made = locked(files, lock, { PATH: npmTool("pnpm@10").PATH });
  made.out("release");
  expectFrozen(made, "core@2.0.0", "pnpm install --offline --frozen-lockfile", "pnpm-lock.yaml");
  const edited = made.read("pnpm-lock.yaml");
  made.remove("pnpm-lock.yaml");
  made.must("/bin/sh", ["-c", lock]);
  expect(edited).toBe(made.read("pnpm-lock.yaml"));
});

test("Yarn 4 stops the release until the hint is followed, also in CI", () => {
  const made = locked(npmFiles("^1.0.0"), "yarn install --mode=update-lockfile", {
    PATH: npmTool("@yarnpkg/cli-dist@4").PATH,
    CI: "true",
    YARN_ENABLE_NETWORK: "0",
    YARN_ENABLE_TELEMETRY: "0",
    YARN_GLOBAL_FOLDER: new Folder().dir,
  });
  const { status, stderr } = made.mkchlog("release");
  expect([status, made.git("tag", "--points-at", "HEAD")]).toEqual([2, ""]);
  made.out("release", "--run", /--run "(.+)"/.exec(stderr)[1]);
  expectFrozen(made, "core@2.0.0", "yarn install --immutable", "yarn.lock");
});

describe("uv", () => {
  const env = () => ({ UV_OFFLINE: "1", UV_CACHE_DIR: new Folder().dir });
  const project = (name, more = "", version = "1.0.0") =>
    `[project]\nname = "${name}"\nversion = "${version}"\nrequires-python = ">=3.8"\n${more}\n`;
  const uvTest = testWith("uv");

  uvTest("a package at a dev version", () => {
    const made = locked(
      { "pyproject.toml": project("My_App", "", "2.0.0.dev") },
      "uv lock",
      env(),
      {},
    );
    made.out("release");
    expectFrozen(made, "v2.0.0", "uv lock --check", "uv.lock");
  });

  uvTest("a workspace with a pin, and an example with a lockfile of its own", () => {
    const files = {
      "pyproject.toml": '[tool.uv]\nworkspace.members = ["p/*"]\nsources.core.workspace = true',
      "p/core/pyproject.toml": project("core"),
      "p/app/pyproject.toml": project("app", 'dependencies = ["core==1.0.0"]'),
      "demo/pyproject.toml": project(
        "demo",
        'dependencies = ["core>=1,<2"]\n[tool.uv]\nworkspace = {}\nsources.core.path = "../p/core"',
      ),
    };
    const made = locked(files, "uv lock; uv lock --directory demo", env());
    made.out("release");
    expect(made.git("show", "app@1.0.1:p/app/pyproject.toml")).toContain("core==2.0.0");
    const check = "uv lock --check && uv lock --check --directory demo";
    expectFrozen(made, "core@2.0.0", check, "uv.lock", "demo/uv.lock");
  });
});

describe("Cargo", () => {
  const crate = (dir, name, more = "") => ({
    [`${dir}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${more}\n`,
    [`${dir}/src/lib.rs`]: "",
  });
  const uses = (value, key = "acme") => `[dependencies]\n${key} = ${value}\n`;
  const patch = (path) => `[patch.crates-io]\nacme = { path = "${path}" }\n`;
  const workspace = '[workspace]\nmembers = ["p/*"]\nresolver = "2"\n';

  testWith("cargo").each([
    [
      "a patch",
      { "Cargo.toml": workspace + patch("p/core"), ...crate("p/app", "app", uses('"1.0"')) },
      ["."],
    ],
    [
      "a patch of a renamed crate, and one that is not used",
      {
        ...crate(
          "p/app",
          "app",
          uses('{ package = "acme", version = "1" }', "b") + patch("../core"),
        ),
        ...crate("other", "other", patch("../p/core")),
      },
      ["p/app", "other"],
    ],
    [
      "a path without a workspace",
      crate("p/app", "app", uses('{ path = "../core", version = "1.0.0" }')),
      ["p/core", "p/app"],
    ],
    [
      "a folder outside the workspace, through another crate",
      {
        "Cargo.toml": workspace,
        ...crate("p/app", "app", uses('{ path = "../core", version = "1" }')),
        ...crate("fuzz", "fuzz", `${uses('{ path = "../p/app" }', "app")}[workspace]`),
      },
      [".", "fuzz"],
    ],
  ])("%s", (_, files, dirs) => {
    const each = (command) => dirs.map((dir) => `(cd ${dir} && ${command})`).join(" && ");
    const all = { ...crate("p/core", "acme"), ...files };
    const made = locked(all, each("cargo generate-lockfile"), { CARGO_NET_OFFLINE: "true" });
    made.out("release");
    expect(made.git("tag", "--points-at", "HEAD")).toBe("app@1.0.1\ncore@2.0.0");
    const check = each("cargo metadata --locked --format-version 1");
    expectFrozen(made, "core@2.0.0", check, ...dirs.map((dir) => `${dir}/Cargo.lock`));
  });
});
