const OPENING = /^\s*<(?:details|blockquote)[\s>]/i;
const TAG = /<(\/?)(?:details|blockquote)[\s>]/gi;

/** The lines of someone else's text, such as the release notes that a bot copies from a dependency. */
export function quotedLines(lines: readonly string[], fenced: ReadonlySet<number>): Set<number> {
  const quoted = new Set(fenced);
  let [depth, inQuote] = [0, false];
  lines.forEach((line, index) => {
    if (fenced.has(index)) return;
    // A line of a quote loses its `>` when it is wrapped.
    inQuote = /^\s*>/.test(line) || (inQuote && line !== "");
    const inElement = depth > 0 || OPENING.test(line);
    if (inElement) for (const [, slash] of line.matchAll(TAG)) depth += slash ? -1 : 1;
    if (inElement || inQuote) quoted.add(index);
  });
  return quoted;
}

/** The lines of the HTML comments that start a line, as in a pull request's template. */
export function commentLines(lines: readonly string[], fenced: ReadonlySet<number>): Set<number> {
  const comments = new Set<number>();
  let start = -1;
  lines.forEach((line, index) => {
    if (start < 0 && !fenced.has(index) && line.trimStart().startsWith("<!--")) start = index;
    if (start < 0 || !line.includes("-->")) return;
    while (start <= index) comments.add(start++);
    start = -1;
  });
  return comments;
}
