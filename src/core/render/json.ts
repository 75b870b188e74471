import type { Changelog } from "../model/changelog.js";
import { printableJson } from "../text/printable.js";

const OPENING = '{\n  "releases": [\n';
const CLOSING = "\n  ]\n}";

/** The changelog as indented JSON, a release at a time, so that it is never in memory as a whole. */
export function* jsonPieces({ releases, ...rest }: Changelog): Generator<string> {
  const frame = printableJson({ ...rest, releases: [] }, 2);
  if (releases.length === 0) {
    yield `${frame}\n`;
    return;
  }
  yield frame.replace(/\]\n\}$/, "");
  for (const [index, release] of releases.entries()) {
    // The wrapper object gives the release the indentation that it has in the full document.
    const text = printableJson({ releases: [release] }, 2).slice(OPENING.length, -CLOSING.length);
    yield `${index === 0 ? "" : ","}\n${text}`;
  }
  yield `${CLOSING}\n`;
}
