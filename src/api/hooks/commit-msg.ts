import { dirname } from "node:path";
import { hookConfig, messageSettings, withCleanupFlag } from "../../hooks/run/hook-environment.js";
import { readMessageFile } from "../../hooks/run/message-file.js";
import { lintPendingCommit } from "../../hooks/run/pending-commit.js";
import { saveForRetry, saveMessageFile, type Retry } from "../../hooks/run/retry.js";
import { forgetIfCommitted } from "../../hooks/run/saved-message.js";
import { storedText } from "../../hooks/run/stored-text.js";
import type { ReadResult } from "../../core/commit/read.js";
import type { Config } from "../../core/config/config.js";
import { findProject, projectsOfPaths } from "../../core/config/projects.js";
import { findSection } from "../../core/config/sections.js";
import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { hasErrors } from "../../core/rules/lint.js";
import { listSome, oneLine } from "../../core/text/words.js";

export type { Retry };

export interface CommitMsgResult {
  diagnostics: Diagnostic[];
  /** The entries of an accepted message in one line, unless the configuration turns that off. */
  summary?: string | undefined;
  /** Set if the commit is rejected. The message has been saved then. */
  retry?: Retry;
  /** What kept the check from running, such as a broken configuration. */
  error?: unknown;
}

/** Lints the text that git will store from `file`. Whatever goes wrong, the message is saved. */
export async function commitMsg(file: string, configFile?: string): Promise<CommitMsgResult> {
  const bytes = readMessageFile(file);
  let settings = await messageSettings();
  let text = await storedText(bytes, settings);
  if (isEmpty(text)) return { diagnostics: [] };

  try {
    const config = hookConfig(configFile);
    const lint = async () => lintPendingCommit(text, dirname(file), await config);
    let { reading, diagnostics, paths } = await lint();
    // Finding git's --cleanup flag is slow, so it is looked for only before a rejection.
    const flagged = hasErrors(diagnostics) ? withCleanupFlag(settings, bytes.toString()) : null;
    if (flagged) {
      settings = flagged;
      text = await storedText(bytes, settings);
      ({ reading, diagnostics, paths } = await lint());
    }
    if (hasErrors(diagnostics)) {
      const forSkeleton = reading.entries.length === 0 ? await config : undefined;
      return { diagnostics, retry: await saveForRetry(file, settings, forSkeleton) };
    }
    await forgetIfCommitted(dirname(file), text, () => saveMessageFile(file, settings));
    return { diagnostics, summary: summarise(reading, await config, paths) };
  } catch (error) {
    return { diagnostics: [], error, retry: await saveForRetry(file, settings) };
  }
}

/** Git itself aborts a commit with such a message, and says why. */
function isEmpty(text: string): boolean {
  return text.split("\n").every((line) => line === "" || line.startsWith("Signed-off-by: "));
}

function summarise(
  { entries, skip }: ReadResult,
  config: Config,
  paths: readonly string[] | undefined,
): string | undefined {
  if (!config.confirm || process.env.MKCHLOG_NO_CONFIRM) return undefined;
  const parts = entries.map(({ section, title, breaking, projects }) => {
    const known = findSection(config, section ?? "");
    const hidden = known?.hidden && !breaking ? " (hidden)" : "";
    const mark = known && breaking && known.bump !== "major" ? " (breaking)" : "";
    const owners =
      projects.length > 0
        ? projects.map((name) => findProject(config.projects, name)?.name ?? name)
        : projectsOfPaths(config.projects, paths ?? []);
    const raises = owners.length > 0 && (breaking || (known && known.bump !== "none"));
    const names = raises ? ` (raises ${listSome(owners)})` : "";
    return `${known?.title ?? section ?? "Breaking changes"}${hidden}${mark}: ${title}${names}`;
  });
  return skip ? "skipped" : oneLine(parts.join("; ")) || undefined;
}
