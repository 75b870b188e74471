import { cleanMessage, legacyEncoding, type GitSettings } from "../../core/commit/cleanup.js";
import { decodeWithGit } from "../../git/convert.js";
import { decodeText } from "../../files/decode.js";
import { usesEditor } from "./hook-environment.js";

/** The text that `git log` will show for the commit whose message file holds `bytes`. */
export function storedText(bytes: Buffer, settings: GitSettings): Promise<string> {
  const encoding = legacyEncoding(settings);
  return encoding === null
    ? Promise.resolve(cleanMessage(decodeText(bytes), settings, usesEditor()))
    : decodeMessage(storedBytes(bytes, settings), encoding);
}

/** A message file without comments and diff. A legacy encoding stays as it is, byte for byte. */
export function storedBytes(bytes: Buffer, settings: GitSettings): Buffer {
  const clean = (text: string) => cleanMessage(text, settings, usesEditor());
  if (legacyEncoding(settings) === null) return Buffer.from(clean(decodeText(bytes)));
  // The byte A0 ends many characters, and would be trimmed as a no-break space.
  const text = clean(bytes.toString("latin1").replaceAll("\xA0", "\uE000"));
  return Buffer.from(text.replaceAll("\uE000", "\xA0"), "latin1");
}

/** Bytes that git cannot convert are read as they are, as they will be from the history. */
export async function decodeMessage(bytes: Buffer, encoding: string | null): Promise<string> {
  const needsGit = encoding !== null && dependsOnEncoding(bytes);
  return (needsGit ? await decodeWithGit(bytes, encoding) : null) ?? decodeText(bytes);
}

/** False for plain ASCII. */
export function dependsOnEncoding(bytes: Buffer): boolean {
  return /[^\t\n\r -~]/.test(bytes.toString("latin1"));
}
