import { statSync } from "node:fs";
import { MkchlogError, withFileError } from "../core/diagnostics/error.js";
import { decodeText } from "../files/decode.js";
import { readIfExists } from "../files/write.js";
import { otherFormat } from "./format.js";
import { readChangelogFile, type ChangelogFile, type ReadFileOptions } from "./read.js";

/** A changelog on disk. One that does not exist has no bytes and no releases. */
export interface LoadedChangelog extends ChangelogFile {
  bytes: Buffer | null;
  /** The name of its format, if that is not Markdown. */
  otherFormat: string | null;
}

export function loadChangelog(path: string, options: ReadFileOptions = {}): LoadedChangelog {
  // Reading a device such as /dev/stdout would wait for input.
  const stats = withFileError("read", path, () => statSync(path, { throwIfNoEntry: false }));
  const bytes = stats?.isFile() || stats?.isDirectory() ? readIfExists(path) : null;
  const text = bytes ? decodeText(bytes) : "";
  return { ...readChangelogFile(text, options), bytes, otherFormat: otherFormat(path, text) };
}

/** Throws if a changelog is in a format that mkchlog can neither read nor write. */
export function assertMarkdown(
  name: string,
  { otherFormat }: Pick<LoadedChangelog, "otherFormat">,
): void {
  if (otherFormat === null) return;
  throw new MkchlogError(
    "invalid-option",
    `${name} is in the format ${otherFormat}, and mkchlog reads and writes Markdown`,
    'convert what mkchlog gen prints and add it yourself, or set "changelog: CHANGELOG.md" to start a Markdown file',
  );
}
