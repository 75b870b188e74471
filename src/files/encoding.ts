import { decodeMixed, detectEncoding } from "./decode.js";

/** A decoded file that can be encoded again without changing any byte. */
export interface FileText {
  text: string;
  /** Converts text that is to be added, so that the file's encoding can hold it. */
  adapt: (added: string) => string;
  encode: (text: string) => Buffer;
}

export function openText(bytes: Buffer): FileText {
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-8")
    return { text: bytes.toString(), adapt: (added) => added, encode: (text) => Buffer.from(text) };
  if (encoding === "latin1") {
    const text = bytes.toString("latin1");
    const mostlyUtf8 = decodeMixed(bytes) !== text;
    const adapt = mostlyUtf8
      ? (added: string) => Buffer.from(added).toString("latin1")
      : withEntities;
    return { text, adapt, encode: (whole) => Buffer.from(whole, "latin1") };
  }
  const ordered = (units: Buffer) =>
    encoding === "utf-16be" ? Buffer.from(units).swap16() : units;
  const even = bytes.length - (bytes.length % 2);
  return {
    text: ordered(bytes.subarray(0, even)).toString("utf16le"),
    adapt: (added) => added,
    encode: (text) => Buffer.concat([ordered(Buffer.from(text, "utf16le")), bytes.subarray(even)]),
  };
}

/** Writes the characters that Latin-1 lacks as HTML entities, which Markdown understands. */
function withEntities(text: string): string {
  return text.replace(/[^\0-\xFF]/gu, (char) => `&#${char.codePointAt(0) ?? 0};`);
}
