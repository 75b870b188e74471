import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../../core/config/config.js";
import { fromConfigFolder } from "../../config-file/folder.js";
import { readNewMessage } from "../../core/commit/overrides.js";
import type { ReadResult } from "../../core/commit/read.js";
import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { amends } from "../../git/commit-arguments.js";
import { commitInvocation } from "../../git/invocation.js";
import { stagedPaths } from "../../git/paths.js";
import { findRoot } from "../../git/root.js";
import { gitOrNull } from "../../git/run.js";
import { hasErrors, lint } from "../../core/rules/lint.js";
import type { LintContext } from "../../core/rules/rule.js";
import { needsPaths } from "../../core/rules/missing-project.js";
import { describeHead } from "../../git/repo.js";

export interface LintResult {
  reading: ReadResult;
  diagnostics: Diagnostic[];
  /** The changed files, if an entry's project depends on them. */
  paths: readonly string[] | undefined;
}

/** Lints the message of the commit that git is making. Only a rejection is worth asking git whether it amends. */
export async function lintPendingCommit(
  text: string,
  gitDir: string,
  config: Config,
): Promise<LintResult> {
  const { GIT_AUTHOR_NAME: name = "", GIT_AUTHOR_EMAIL: email = "" } = process.env;
  const root = workTree();

  async function lintAs(merge: boolean, base?: string): Promise<LintResult> {
    const context: LintContext = { stage: "commit", author: { name, email }, merge };
    const reading = readNewMessage(text, config, context);
    // A breaking entry raises its projects even from a hidden section, and the confirmation names them.
    const breaks = config.projects.list.length > 0 && reading.entries.some((one) => one.breaking);
    if (!merge && (breaks || needsPaths(reading, config)))
      context.paths = await pendingPaths(config, base);
    return { reading, diagnostics: lint(reading, config, context), paths: context.paths };
  }

  const result = await lintAs(existsSync(join(gitDir, "MERGE_HEAD")));
  if (!hasErrors(result.diagnostics)) return result;
  const invocation = commitInvocation();
  const known = invocation && amends(invocation);
  if (known === false) return result;

  // An amended commit keeps its parents and its author date.
  const [date, ...parents] = (await describeHead(root, "%at %P"))?.trim().split(" ") ?? [];
  const amending = known ?? process.env.GIT_AUTHOR_DATE?.startsWith(`@${date ?? ""} `);
  if (!amending) return result;
  return lintAs(
    parents.length > 1,
    parents[0] ?? (await gitOrNull(root, ["hash-object", "-t", "tree", "--stdin"])) ?? undefined,
  );
}

/** The files that the commit will change, relative to the configuration's folder. */
export async function pendingPaths(config: Config, base?: string): Promise<string[]> {
  const root = workTree();
  let paths = await stagedPaths(root, base);
  if (paths.some((path) => path.endsWith("pnpm-workspace.yaml"))) {
    const { withCatalogUsers } = await import("../../history/catalogs.js");
    const commit = { before: base ?? "HEAD", after: "", paths };
    paths = (await withCatalogUsers(root, config, [commit])).flat();
  }
  return fromConfigFolder(paths, root, config);
}

export function workTree(): string {
  return findRoot(process.cwd()) ?? process.cwd();
}
