/** A fence can open on the first line of a list item. */
const LIST_MARKS = /^\s*(?:(?:[-+*]|\d{1,9}[.)]) +){1,20}/;

/** The run of backticks or tildes with which this line opens or closes a code fence. */
export function fenceOf(line: string): string | undefined {
  const end = line.length - line.trimStart().length;
  const char = line[end];
  if (char !== "`" && char !== "~") return undefined;
  let stop = end;
  while (line[stop] === char) stop++;
  if (stop - end < 3 || (char === "`" && line.includes("`", stop))) return undefined;
  return line.slice(end, stop);
}

/** Maps each line that could open a code fence to the line that would close it, if one does. */
function pairFences(lines: readonly string[]): Map<number, number> {
  const pairs = new Map<number, number>();
  // Going backwards, each stack holds the closers that no nearer and longer one hides.
  const closers: Record<string, { line: number; length: number }[]> = { "`": [], "~": [] };
  for (let line = lines.length - 1; line >= 0; line--) {
    const text = lines[line] ?? "";
    const fence = fenceOf(text.replace(LIST_MARKS, ""));
    if (fence === undefined) continue;
    const stack = closers[fence.charAt(0)] ?? [];
    const closer = stack.findLast(({ length }) => length >= fence.length);
    if (closer) pairs.set(line, closer.line);
    if (text.trim() !== fence) continue;
    while ((stack.at(-1)?.length ?? Infinity) <= fence.length) stack.pop();
    stack.push({ line, length: fence.length });
  }
  return pairs;
}

/** The lines of closed code fences. An unclosed fence is text, so that it cannot hide an entry. */
export function fencedLines(lines: readonly string[]): Set<number> {
  const pairs = pairFences(lines);
  const fenced = new Set<number>();
  for (let line = 0; pairs.size > 0 && line < lines.length; line++) {
    const end = pairs.get(line);
    if (end === undefined) continue;
    while (line < end) fenced.add(line++);
    fenced.add(end);
  }
  return fenced;
}
