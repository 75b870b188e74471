import { existsSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../../files/plan.js";
import { COMMITLINT_FILES } from "./commitlint-files.js";

const CHANGELOG_FILES = [
  "cliff.toml",
  ".cliff.toml",
  ".config/cliff.toml",
  "Cargo.toml",
  "pyproject.toml",
  "clogs.json",
  ".chglog/config.yml",
  ".chglog/config.yaml",
  ".changelog.yml",
  ".gitlab/changelog_config.yml",
];

/** Files that count only if they have a part for the tool. */
const SHARED_FILES: Record<string, (text: string) => boolean> = {
  "Cargo.toml": (text) =>
    /^[ \t]*\[+ *(?:package|workspace)\.metadata\.["']?git-cliff\b/m.test(text),
  "pyproject.toml": (text) => /^[ \t]*\[+ *tool\.["']?git-cliff\b/m.test(text),
  "package.json": hasCommitlintKey,
};

/** The files of other tools at their usual places. Of each kind, the one to prefer is first. */
export function findToolFiles(root: string): { changelog: string[]; commitlint: string[] } {
  const isThere = (name: string) =>
    existsSync(join(root, name)) && (SHARED_FILES[name]?.(readText(join(root, name))) ?? true);
  return {
    changelog: CHANGELOG_FILES.filter(isThere),
    commitlint: ["package.json", ...COMMITLINT_FILES].filter(isThere),
  };
}

function hasCommitlintKey(text: string): boolean {
  try {
    return Object.hasOwn(JSON.parse(text.trim()) as object, "commitlint");
  } catch {
    // commitlint cannot read this file either.
    return false;
  }
}
