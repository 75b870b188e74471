import { appendFileSync } from "node:fs";
import { fileError, MkchlogError } from "../../api/errors.js";
import { warn } from "../output.js";

/** GitHub refuses a summary of more than 1 MiB. */
const MAX_CHARACTERS = 250_000;

/** Shows the result and the entries on the page of a GitHub Actions run. It never fails the check. */
export async function writeJobSummary(
  result: string,
  preview: () => Promise<string | null>,
): Promise<void> {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  try {
    const text = (await preview()) ?? "This adds nothing to the changelog.\n";
    const shown =
      text.length > MAX_CHARACTERS ? "There are too many entries to show here.\n" : text;
    appendFileSync(file, `# Changelog preview\n\n${result}\n\n${shown}\n`);
  } catch (error) {
    const { message } = error instanceof MkchlogError ? error : fileError("write", file, error);
    warn(`no job summary: ${message}`);
  }
}
