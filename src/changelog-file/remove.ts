import { parseVersion, type Version } from "../core/model/version.js";
import { openText } from "../files/encoding.js";
import { applyEdits } from "./edits.js";
import { labelOf, readChangelogFile } from "./read.js";

/** Takes a release out of a changelog, with the link definition of its heading. */
export function removeRelease(bytes: Buffer, version: Version, footer: string | null): Buffer {
  const source = openText(bytes);
  const { lines, releases } = readChangelogFile(source.text, { footer });
  const release = releases.find((one) => one.version?.text === version.text);
  if (!release) return bytes;
  const start = lines.findLastIndex((line, at) => at < release.start && line !== "") + 1;
  const heading = release.heading.source.toLowerCase();
  const definitions = lines.flatMap((line, at) => {
    const label = at < start || at >= release.end ? labelOf(line) : undefined;
    const isOwn =
      label && heading.includes(`[${label}]`) && parseVersion(label.replace(/^\D*/, ""));
    return isOwn ? { start: at - Number(!lines[at - 1] && !lines[at + 1]), end: at + 1 } : [];
  });
  const edits = [{ start, end: release.end }, ...definitions].map((range) => ({
    ...range,
    text: "",
    apart: false,
  }));
  return source.encode(applyEdits(source.text, edits, source.adapt));
}
