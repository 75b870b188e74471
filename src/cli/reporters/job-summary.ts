import { appendFileSync } from "node:fs";
import type { Config } from "../../config/config.js";
import { fileError } from "../../diagnostics/error.js";
import type { Changelog } from "../../model/changelog.js";
import { warn } from "../output.js";
import { previewOf } from "../preview-text.js";

/** GitHub refuses a summary of more than 1 MiB. */
const MAX_CHARACTERS = 250_000;

/** Shows the result and the entries on the page of a GitHub Actions run. */
export async function writeJobSummary(
  result: string,
  config: Config,
  collect: () => Promise<Changelog>,
): Promise<void> {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const preview = previewOf(await collect(), config) ?? "This adds nothing to the changelog.\n";
  const shown =
    preview.length > MAX_CHARACTERS ? "There are too many entries to show here.\n" : preview;
  try {
    appendFileSync(file, `# Changelog preview\n\n${result}\n\n${shown}\n`);
  } catch (error) {
    warn(fileError("write", file, error).message);
  }
}
