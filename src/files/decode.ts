import { isUtf8 } from "node:buffer";
import { asWindows1252 } from "../core/text/windows-1252.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "latin1";

/** Tells how a file was saved. Bytes that are not Unicode count as Latin-1, as they do for git. */
export function detectEncoding(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "latin1";
}

/** Decodes a text file and drops its byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  if (encoding === "latin1") return asWindows1252(decodeMixed(bytes)).replace(/^\uFEFF/, "");
  return new TextDecoder(encoding).decode(bytes);
}

const UTF8_SEQUENCE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}/g;

/** Reads valid UTF-8 as such and each stray byte as Latin-1: git repairs a message the same way. */
export function decodeMixed(bytes: Buffer): string {
  return bytes.toString("latin1").replace(UTF8_SEQUENCE, (sequence) => {
    const candidate = Buffer.from(sequence, "latin1");
    return isUtf8(candidate) ? candidate.toString() : sequence;
  });
}
