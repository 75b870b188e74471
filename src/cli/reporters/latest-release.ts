import { MkchlogError } from "../../api/errors.js";
import { printLatestRelease } from "../../api/latest-release.js";
import { advise, note, outputOptions, warn } from "../output.js";
import { withProgress } from "./progress.js";

const MAX_LINES = 24;
const MAX_COLUMNS = 200;

/** Shows on stderr how a new configuration prints. It is written already, so a failure is a warning. */
export async function showLatestRelease(cwd: string, configFile: string): Promise<void> {
  if (outputOptions.quiet) return;
  try {
    const release = await withProgress(() => printLatestRelease(cwd, configFile));
    if (release === null) return;
    if ("emptyTag" in release) {
      note(
        `The commits of ${release.emptyTag} have no entries, so there is no release to show yet. Your old release notes stay as they are, and the next release lists the commits that have an entry.`,
      );
      return;
    }
    const lines = release.text.trim().split("\n");
    advise(`\n"mkchlog gen ${release.flags}" now prints:\n`);
    for (const line of lines.slice(0, MAX_LINES))
      note(`  ${line.length > MAX_COLUMNS ? `${line.slice(0, MAX_COLUMNS)}…` : line}`.trimEnd());
    if (lines.length > MAX_LINES) note(`  … (${lines.length} lines in all)`);
    note("");
  } catch (error) {
    if (!(error instanceof MkchlogError)) throw error;
    warn(`cannot show the latest release: ${error.message}\n  hint: ${error.hint}`);
  }
}
