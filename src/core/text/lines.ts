/** Splits at any line end and drops a byte-order mark and trailing white space. */
export function splitLines(text: string): string[] {
  const clean = text.startsWith("\uFEFF") ? text.slice(1) : text;
  const lines = clean.split(clean.includes("\r") ? /\r\n?|\n/ : "\n");
  for (let index = 0; index < lines.length; index++) lines[index] = lines[index]?.trimEnd() ?? "";
  return lines;
}

/** How many characters of white space open the line. */
export function leadingSpace(line: string): number {
  return line.length - line.trimStart().length;
}

/** The column at which the line's text starts, with tab stops every `tab` columns. */
export function indentOf(line: string, tab = 8): number {
  let width = 0;
  for (let index = 0, end = leadingSpace(line); index < end; index++) {
    width += line[index] === "\t" ? tab - (width % tab) : 1;
  }
  return width;
}

/** Removes the white space that all lines share. */
export function dedent(lines: readonly string[]): string[] {
  let shared = Infinity;
  for (const line of lines) if (line !== "") shared = Math.min(shared, leadingSpace(line));
  return lines.map((line) => line.slice(shared));
}

/** Joins lines without the empty ones at either end. */
export function joinLines(lines: readonly string[]): string {
  const first = lines.findIndex((line) => line !== "");
  return first < 0 ? "" : lines.slice(first).join("\n").trimEnd();
}
