import { existsSync } from "node:fs";
import { join } from "node:path";
import { isScalar, isSeq, parseDocument } from "yaml";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { foldersUpTo } from "../../files/paths.js";
import { readText } from "../../files/plan.js";
import { SETUP_ARGUMENTS } from "./prepare-script.js";

export const YARN_PLUGIN_NAME = "mkchlog-yarn.cjs";

export const YARN_PLUGIN = `// Written by mkchlog. It sets up the git hooks after "yarn install", which runs no prepare script.
// A postinstall script would also run for everyone who installs this package.
module.exports = {
  name: "plugin-mkchlog",
  factory: (require) => ({
    hooks: {
      async afterAllInstalled(project, { mode, report }) {
        // These modes install nothing, or are meant to run no scripts.
        if (mode === "update-lockfile" || mode === "skip-build") return;
        const { scriptUtils } = require("@yarnpkg/core");
        const { npath } = require("@yarnpkg/fslib");
        const cwd = npath.toPortablePath(npath.dirname(__dirname));
        try {
          const workspace = project.getWorkspaceByCwd(cwd);
          const binaries = await scriptUtils.getWorkspaceAccessibleBinaries(workspace);
          if (!binaries.has("mkchlog")) return;
          const args = [${SETUP_ARGUMENTS.map((word) => `"${word}"`).join(", ")}];
          // Yarn's own output may be JSON.
          const options = { cwd, stdin: null, stdout: process.stderr, stderr: process.stderr };
          await scriptUtils.executeWorkspaceAccessibleBinary(workspace, "mkchlog", args, options);
        } catch (error) {
          report.reportWarning(0, \`mkchlog's hooks were not set up: \${error.message}\`);
        }
      },
    },
  }),
};
`;

/** The top folder of the package's Yarn project, if it uses Yarn 2 or later. */
export function findModernYarnRoot(packageDir: string, root: string): string | null {
  const folders = foldersUpTo(packageDir, root);
  for (const folder of folders) {
    const manifest = readText(join(folder, "package.json"));
    const named = /"packageManager"\s*:\s*"([^"]*)"/.exec(manifest)?.[1];
    if (named !== undefined) return /^yarn@(?![01]\.)/.test(named) ? folder : null;
    if (existsSync(join(folder, ".yarnrc.yml"))) return folder;
    if (/^__metadata:/m.test(readText(join(folder, "yarn.lock")))) return folder;
    if (LOCK_FILES.some((name) => existsSync(join(folder, name)))) return null;
  }
  return null;
}

const LOCK_FILES = ["yarn.lock", "package-lock.json", "pnpm-lock.yaml"];

/** Adds a plugin to the text of a `.yarnrc.yml`, and changes nothing else. */
export function withYarnPlugin(text: string, plugin: string): string {
  const { list, entry } = locate(text, plugin);
  if (entry) return text;
  const newline = /\r?\n/.exec(text)?.[0] ?? "\n";
  const item = JSON.stringify(plugin);
  let edited: string;
  if (list?.range) {
    const [start] = list.range;
    const indent = text.slice(lineStart(text, start), start);
    edited = list.flow
      ? `${text.slice(0, start + 1)}${item}${list.items.length > 0 ? ", " : ""}${text.slice(start + 1)}`
      : `${text.slice(0, start)}- ${item}${newline}${indent}${text.slice(start)}`;
  } else {
    const lines = `plugins:${newline}  - ${item}`;
    edited = /[^\n]$/.test(text) ? text + newline + lines : text + lines + newline;
  }
  if (locate(edited, plugin).entry) return edited;
  throw new MkchlogError(
    "cannot-install",
    'cannot add a plugin to .yarnrc.yml: it is not valid YAML, or its "plugins" is not a list',
    `fix it, or add ${item} to its plugins yourself`,
  );
}

/** The reverse of `withYarnPlugin`. */
export function withoutYarnPlugin(text: string, plugin: string): string {
  const { list, entry } = locate(text, plugin);
  if (!list || !entry?.range) return text;
  const [start, end] = entry.range;
  if (list.flow) return text.slice(0, start) + text.slice(end).replace(/^\s*, ?/, "");
  let before = text.slice(0, lineStart(text, start));
  if (list.items.length === 1) before = before.replace(/(?<=^|\n)plugins:\s*$/, "");
  const lineEnd = text.indexOf("\n", end);
  return lineEnd === -1 ? before.replace(/\r?\n$/, "") : before + text.slice(lineEnd + 1);
}

function locate(text: string, plugin: string) {
  const document = parseDocument(text);
  const node = document.errors.length === 0 ? document.get("plugins", true) : undefined;
  const list = isSeq(node) ? node : undefined;
  return { list, entry: list?.items.filter(isScalar).find(({ value }) => value === plugin) };
}

function lineStart(text: string, offset: number): number {
  return text.lastIndexOf("\n", offset - 1) + 1;
}
