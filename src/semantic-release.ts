// A plugin for semantic-release. It uses the public API alone, as any other plugin would have to.
import { generate, loadConfig, render, type Bump, type Section } from "./index.js";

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

/** The type of release that the entries call for, or null. Before 1.0.0, a major change is "minor". */
export async function analyzeCommits(
  options: PluginOptions,
  context: PluginContext,
): Promise<Exclude<Bump, "none"> | null> {
  const { sections, diagnostics } = await readRelease(options, context, "HEAD");
  for (const { commit, message, rule } of diagnostics)
    context.logger.log("%s", `${commit?.slice(0, 7) ?? ""}: ${message} [${rule}]`);

  // semantic-release leaves out the commits that say [skip release].
  const counted = new Set<string | null>(context.commits.map(({ hash }) => hash));
  const bumpsOf = ({ entries, bump, subsections }: Section): Bump[] => [
    ...entries
      .filter(({ commit, repeatedIn }) => [commit.sha, ...repeatedIn].some((id) => counted.has(id)))
      .map(({ breaking }) => (breaking ? "major" : bump)),
    ...subsections.flatMap(bumpsOf),
  ];
  const bumps = sections.flatMap(bumpsOf);
  const type = (["major", "minor", "patch"] as const).find((size) => bumps.includes(size)) ?? null;
  return type === "major" && context.lastRelease.version?.startsWith("0.") ? "minor" : type;
}

/** The notes of the next release, as Markdown in the project's style. */
export async function generateNotes(
  options: PluginOptions,
  context: NotesContext,
): Promise<string> {
  const { version, gitTag: tag, gitHead } = context.nextRelease;
  const previousTag = context.lastRelease.gitTag ?? null;
  const { config, changelog, sections } = await readRelease(options, context, gitHead);
  const inUrl = (name: string) => encodeURIComponent(name).replace(/%2F|%40/g, decodeURIComponent);
  const compare = changelog.repository?.compare;
  const compareUrl =
    compare && previousTag !== null
      ? compare.replaceAll("{from}", inUrl(previousTag)).replaceAll("{to}", inUrl(tag))
      : null;
  const date = new Date().toISOString().slice(0, 10);
  const release = { version, tag, date, previousTag, compareUrl, sections };
  return render({ ...changelog, releases: [release] }, { config });
}

async function readRelease(
  { project }: PluginOptions,
  { cwd, lastRelease }: PluginContext,
  end: string,
) {
  const config = {
    ...(await loadConfig({ cwd })),
    // semantic-release decides where a release starts, so no tag may split the range.
    "tag-pattern": "^$",
    "pre-releases": "fold" as const,
    // These belong to a whole changelog file.
    header: "",
    footer: "",
  };
  const range = `${lastRelease.gitHead ?? ""}..${end}`;
  const { changelog, diagnostics } = await generate({ cwd, config, project, range });
  const sections = changelog.releases.flatMap((release) => release.sections);
  return { config, changelog, diagnostics, sections };
}
