import { basename, dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import type { Commit } from "../core/model/commit.js";
import { changedMeanwhile } from "../files/plan.js";
import { openText } from "../files/encoding.js";
import { detectEncoding } from "../files/decode.js";
import type { Config, Override } from "../core/config/config.js";
import { parseConfig } from "./load.js";
import { setValue, type ValueStyle } from "./set-value.js";

/** Long enough to stay unique in the largest repositories. */
const ID_LENGTH = 12;

/**
 * The bytes of a configuration file with an override for one commit, which replaces any that it
 * had. The result is loaded again, and is returned only if nothing else has changed its meaning.
 * `known` is the configuration that the user started from.
 */
export function withOverride(
  old: Buffer,
  file: string,
  { sha, message }: Commit,
  override: Exclude<Override, "unlisted">,
  known: Config,
): Buffer {
  const load = (bytes: Buffer) => parseConfig(bytes, file, file, dirname(file));
  const current = load(old);
  const overrideIn = ({ history }: Config) => JSON.stringify(history.overrides.of(sha, message));
  if (overrideIn(current) !== overrideIn(known))
    throw changedMeanwhile(`the override for ${shortSha(sha)}`);
  const { settings } = current.origin;
  const id =
    Object.keys(settings.overrides ?? {}).find((key) => sha.startsWith(key.toLowerCase())) ??
    sha.slice(0, ID_LENGTH);
  const expected = { ...settings, overrides: { ...settings.overrides, [id]: override } };
  const isExpected = (config: Config) =>
    isDeepStrictEqual(structuredClone(config.origin.settings), structuredClone(expected));

  const { text, encode } = openText(old);
  const path = [...(basename(file) === "package.json" ? ["mkchlog"] : []), "overrides", id];
  const isJson = file.endsWith(".json") || /^\s*\{\s*"/.test(text);
  // The block style is easier to read, but cannot hold every text at every place.
  const styles: ValueStyle[] = isJson ? ["json"] : ["block", "flow"];
  let cause = "it would change other settings";
  for (const style of styles) {
    const edited = setValue(text, path, override, style, detectEncoding(old) === "latin1");
    const bytes = encode(withGap(text, edited));
    try {
      if (isExpected(load(bytes))) return bytes;
    } catch (error) {
      if (!(error instanceof MkchlogError)) throw error;
      cause = error.message;
    }
  }
  throw new MkchlogError(
    "invalid-config",
    `cannot write the override into ${file}: ${cause}`,
    `if overrides has YAML anchors or aliases, write their values out; or add this by hand:\n"${id}": ${JSON.stringify(override)}`,
  );
}

/** Puts an empty line above a key `overrides` that was added below other text. */
function withGap(old: string, edited: string): string {
  if (/^\uFEFF?overrides:/m.test(old)) return edited;
  return edited.replace(/(?<=[^\s-][^\S\r\n]*)(\r\n?|\n)(?=overrides:)/, "$1$1");
}
