// A plugin for semantic-release.
import type { Bump } from "./index.js";
import { findReleaseType, generate, loadConfig, render, resolveConfig } from "./library.js";

/** The plugin's options in the configuration of semantic-release. */
export interface PluginOptions {
  /** One project of a monorepo. */
  project?: string;
}

/** The part of semantic-release's context that the plugin reads. */
export interface PluginContext {
  cwd?: string;
  commits: readonly { hash: string }[];
  /** Empty before the first release. */
  lastRelease: { version?: string; gitTag?: string; gitHead?: string };
  logger: { log: (...parts: string[]) => void };
}

/** The context once the next version is known. */
export interface NotesContext extends PluginContext {
  nextRelease: { version: string; gitTag: string; gitHead: string };
}

/** The type of release that the entries, `Release-As` and the `bump` settings call for, or null. */
export async function analyzeCommits(
  options: PluginOptions,
  context: PluginContext,
): Promise<Exclude<Bump, "none"> | null> {
  const { type, notes } = await findReleaseType({
    ...(await queryFor(options, context, "HEAD")),
    // semantic-release leaves out the commits that say [skip release].
    commits: new Set(context.commits.map(({ hash }) => hash)),
    lastVersion: context.lastRelease.version,
  });
  for (const note of notes) context.logger.log("%s", note);
  return type;
}

/** The notes of the next release, as Markdown in the project's style. */
export async function generateNotes(
  options: PluginOptions,
  context: NotesContext,
): Promise<string> {
  const { version, gitTag: tag, gitHead } = context.nextRelease;
  const previousTag = context.lastRelease.gitTag ?? null;
  const query = await queryFor(options, context, gitHead);
  const { changelog } = await generate(query);
  const sections = changelog.releases.flatMap((release) => release.sections);
  const inUrl = (name: string) => encodeURIComponent(name).replace(/%2F|%40/g, decodeURIComponent);
  const compare = changelog.repository?.compare;
  const compareUrl =
    compare && previousTag !== null
      ? compare.replaceAll("{from}", inUrl(previousTag)).replaceAll("{to}", inUrl(tag))
      : null;
  const date = new Date().toISOString().slice(0, 10);
  const release = { version, tag, date, previousTag, compareUrl, sections };
  return render({ ...changelog, releases: [release] }, { config: query.config });
}

async function queryFor(
  { project }: PluginOptions,
  { cwd = process.cwd(), lastRelease }: PluginContext,
  end: string,
) {
  const settings = {
    ...(await loadConfig({ cwd })),
    // semantic-release decides where a release starts, so no tag may split the range.
    "tag-pattern": "^$",
    "pre-releases": "fold" as const,
    // These belong to a whole changelog file.
    header: "",
    footer: "",
  };
  const range = `${lastRelease.gitHead ?? ""}..${end}`;
  return { cwd, config: resolveConfig(settings), project, range };
}
