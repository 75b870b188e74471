import type { CommitContext } from "../core/commit/conventions/reader.js";
import { entriesWithLinks } from "../core/commit/link-targets.js";
import { readMessage, toParsedMessage, type ParsedMessage } from "../core/commit/read.js";
import type { Config } from "../core/config/config.js";
import { resolveConfig } from "../core/config/resolve.js";
import type { WrittenConfig } from "../core/config/settings.js";
import { checkOptions } from "./check-options.js";
import { VALIDATE_OPTIONS } from "./validate.js";

/**
 * Reads the changelog entries of a commit message, in any convention of the configuration. A bad
 * message never makes it throw: what is wrong is listed in `problems`.
 *
 * @throws A `MkchlogError` with the code `invalid-config` if the configuration is not valid.
 * @example
 * ```js
 * const { entries } = parseCommitMessage("fix(api): Accept empty files", {
 *   conventions: ["conventional"],
 * });
 * // entries[0] has the section "fixes", the scope "api" and the title "Accept empty files".
 * ```
 */
export function parseCommitMessage(
  text: string,
  config?: Config | WrittenConfig,
  context: CommitContext = {},
): ParsedMessage {
  // A program may describe a commit to both functions with one object.
  checkOptions("parseCommitMessage", context, VALIDATE_OPTIONS);
  const result = readMessage(text, resolveConfig(config), context);
  return toParsedMessage({ ...result, entries: entriesWithLinks(result) }, text);
}
