import { isUtf8 } from "node:buffer";
import { readIfExists } from "../../files/write.js";

/** A file as text that turns back into the same bytes, whatever its encoding. */
export interface EditableFile {
  /** Null if there is no such file. */
  bytes: Buffer | null;
  /** A byte-order mark is kept, as U+FEFF. */
  text: string;
  encode: (text: string) => Buffer;
}

export function readEditable(path: string): EditableFile {
  return decodeEditable(readIfExists(path) ?? null);
}

export function decodeEditable(bytes: Buffer | null): EditableFile {
  const content = bytes ?? Buffer.alloc(0);
  const mark = content.length % 2 === 0 ? content.toString("hex", 0, 2) : "";
  if (mark === "fffe" || mark === "feff") {
    const order = (units: Buffer) => (mark === "feff" ? Buffer.from(units).swap16() : units);
    const encode = (text: string) => order(Buffer.from(text, "utf16le"));
    return { bytes, text: order(content).toString("utf16le"), encode };
  }
  if (isUtf8(content))
    return { bytes, text: content.toString(), encode: (text) => Buffer.from(text) };

  // The code page is unknown. Each byte above ASCII becomes a lone surrogate, which no real text
  // has, so that those bytes come back as they were and inserted text is written as UTF-8.
  const text = content
    .toString("latin1")
    .replace(/^\xEF\xBB\xBF/, "\uFEFF")
    .replace(/[\x80-\xFF]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
  const encode = (edited: string) =>
    Buffer.concat(
      edited
        .split(/([\uDC80-\uDCFF])/u)
        .map((part, index) =>
          index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - 0xdc00),
        ),
    );
  return { bytes, text, encode };
}
