// Generates a large npm workspace with git fast-import, the same on every run.
import { mkdirSync } from "node:fs";
import { git } from "./jobs.mjs";

const ENTRIES = [
  { section: "fixes", bump: "patch", title: "Read empty files" },
  { section: "features", bump: "minor", title: "Export to CSV" },
];

/**
 * Makes a repository in `dir` with `size` packages, each released once. After that, each package has
 * a fix and a feature. With `asChangesets`, their commits also add a file for that tool.
 */
export function generateWorkspace(dir, size, asChangesets = false) {
  mkdirSync(dir, { recursive: true });
  git(dir, ["init", "-q", "-b", "main"]);
  git(dir, ["fast-import", "--quiet"], [...stream(size, asChangesets)].join(""));
  git(dir, ["pack-refs", "--all"]);
  git(dir, ["reset", "-q", "--hard"]);
  return dir;
}

function* stream(size, asChangesets) {
  const numbers = Array.from({ length: size }, (_, n) => n);
  let time = 1_500_000_000;
  const who = () => `Author <author@example.com> ${(time += 60)} +0000`;
  const commit = (message, files) => {
    const changes = Object.entries(files).map(
      ([path, text]) => `M 644 inline ${path}\n${data(text)}`,
    );
    return `commit refs/heads/main\ncommitter ${who()}\n${data(message)}${changes.join("")}\n`;
  };

  const files = Object.assign(rootFiles(), ...numbers.map(packageFiles));
  yield commit("Release the packages\n\nchangelog: skip\n", files);
  for (const n of numbers)
    yield `tag ${nameOf(n)}@1.0.0\nfrom refs/heads/main\ntagger ${who()}\n${data("1.0.0\n")}`;
  for (const { section, bump, title } of ENTRIES) {
    for (const n of numbers) {
      yield commit(`${title} in p${n}\n\nchangelog: ${section}\n`, {
        [`packages/p${n}/${section}.js`]: `// ${title}\n`,
        ...(asChangesets && {
          [`.changeset/p${n}-${section}.md`]: `---\n"${nameOf(n)}": ${bump}\n---\n\n${title} in p${n}\n`,
        }),
      });
    }
  }
}

function rootFiles() {
  return {
    "package.json": json({ name: "workspace", private: true, workspaces: ["packages/*"] }),
    ".mkchlog.yml": "projects:\n  packages: { dirs: [packages/*] }\n",
    ".changeset/config.json": json({ baseBranch: "main" }),
  };
}

function packageFiles(n) {
  // The package before it, which makes one long chain, and two that many others also need.
  const needs = n === 0 ? [] : [0, Math.floor(n / 10), n - 1];
  const dependencies = Object.fromEntries(needs.map((other) => [nameOf(other), "^1.0.0"]));
  return {
    [`packages/p${n}/package.json`]: json({ name: nameOf(n), version: "1.0.0", dependencies }),
    [`packages/p${n}/CHANGELOG.md`]: `# Changelog\n\n## 1.0.0 - 2017-07-14\n\n### New features\n\n* First release\n`,
  };
}

function nameOf(n) {
  return `@bench/p${n}`;
}

function json(value) {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function data(text) {
  return `data ${text.length}\n${text}\n`;
}
