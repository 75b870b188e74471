import type { Config } from "../core/config/config.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { findCommit } from "../git/revisions.js";
import { openHistory } from "../history/open.js";
import type { Changelog } from "../core/model/changelog.js";
import { chooseTemplate } from "../config-file/load-template.js";
import { renderReleases } from "../core/render/render.js";
import { buildChangelog } from "./build-changelog.js";
import { generate, type GenerateOptions } from "./generate.js";
import { parseCommitMessage } from "./parse-commit-message.js";

export { forTerminal } from "../core/markdown/terminal.js";

export interface Preview {
  /** The entries as users will read them; null if there are none. */
  text: string | null;
  diagnostics: Diagnostic[];
}

type PreviewOptions = GenerateOptions & { cwd: string; config: Config };

/** What a commit, a merge or a range adds to the changelog. */
export async function previewRevision(revision: string, options: PreviewOptions): Promise<Preview> {
  if (/\.\.|\^[!@-]/.test(revision)) return previewRange({ ...options, range: revision });
  const [repo, parent] = await openHistory(options.cwd, options.config, (root) =>
    findCommit({ root }, `${revision}^`),
  );
  if (repo.head === null && revision === "HEAD")
    throw new MkchlogError("unknown-revision", "there are no commits yet", "commit first");
  // The range from the first parent holds all that a merge brings in.
  return previewRange({ ...options, range: `${parent ?? ""}..${revision}` });
}

export async function previewRange(options: PreviewOptions): Promise<Preview> {
  const { changelog, diagnostics } = await generate(options);
  return { text: previewText(changelog, options.config), diagnostics };
}

/** What a message that is not committed yet will add; null for nothing. */
export function previewMessage(text: string, config: Config): string | null {
  return previewText(buildChangelog([parseCommitMessage(text, config)], config), config);
}

function previewText(changelog: Changelog, config: Config): string | null {
  const releases = changelog.releases.filter(({ sections }) => sections.length > 0);
  if (releases.length === 0) return null;
  const format = { config, heading: releases.length > 1, template: chooseTemplate(config, {}) };
  return renderReleases({ ...changelog, releases }, format);
}
