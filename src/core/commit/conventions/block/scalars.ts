import { isScalar, parseDocument } from "yaml";
import { problem, type Problem } from "../../../diagnostics/diagnostic.js";
import { oneLine } from "../../../text/words.js";
import { joinProse, linesOfText } from "./prose.js";
import { dashLength, isProse, type ValueSource } from "./syntax.js";

const BLOCK_HEADER = /^([|>])[+-]?([1-9]?)[+-]?(?:\s+#.*)?$/;
const WINDOWS_PATH = /\b[A-Z]:\\[a-z]/;

/** Whether everything indented below this value is its text, even what looks like a key. */
export function opensVerbatim(first: string): boolean {
  return BLOCK_HEADER.test(first);
}

/** The value of a key. What may not mean what its author thinks is added to `problems`. */
export function readValue(
  key: string,
  source: ValueSource,
  problems: Problem[],
): string | string[] {
  const { first, rest, at } = source;
  const report = (cause: string, hint: string) =>
    problems.push(problem("ambiguous-line", at, cause, hint));
  const header = BLOCK_HEADER.exec(first);
  if (header) {
    const below = linesOfText(source).slice(1);
    return (header[1] === "|" ? below.join("\n") : fold(below)).replace(/^\n+/, "").trimEnd();
  }

  const lines = [first, ...rest.map((line) => line.trim())];
  const text = lines.join("\n").trim();
  const quoted = unquote(text);
  if (quoted !== undefined && text.startsWith('"') && WINDOWS_PATH.test(text)) {
    report(
      "in double quotes, a backslash starts an escape such as \\n",
      "remove the quotes, or write each backslash twice",
    );
    if (/\\[^n"\\]/.test(text)) return oneLine(text.slice(1, text.lastIndexOf('"')));
  }
  if (quoted !== undefined) return quoted;
  if (key === "description" && hasTextAfterHeader(lines))
    report(
      `"${first.charAt(0)}" has text behind it, so it is printed too`,
      "remove it, or start the text on the next line",
    );
  if (isProse(key)) return rest.length === 0 ? first : joinProse(linesOfText(source));

  const words = lines.map(withoutComment).filter(Boolean);
  const word = (item: string) => unquote(item.trim()) ?? item.trim();
  if (words.length > 0 && words.every((item) => dashLength(item) > 0))
    return words.map((item) => word(item.slice(1)));
  const value = words.join(" ");
  if (value.startsWith("[") && value.endsWith("]"))
    return value.slice(1, -1).split(",").map(word).filter(Boolean);
  return word(value);
}

/** The meaning of a YAML quoted scalar; undefined for prose that only starts with a quotation. */
function unquote(text: string): string | undefined {
  const mark = text.charAt(0);
  if ((mark !== '"' && mark !== "'") || !text.includes(mark, 1)) return undefined;
  if (text.indexOf(mark, 1) === text.length - 1 && !/[\\\n]/.test(text)) return text.slice(1, -1);
  // Anything after the closing mark makes it prose, and must not reach the parser: it could nest.
  const closing = mark === '"' ? /\\[^]|"/g : /''|'/g;
  closing.lastIndex = 1;
  for (let match = closing.exec(text); match && match[0] !== mark;) match = closing.exec(text);
  if (closing.lastIndex === 0 || !/^(?:\s+#(?:\s.*)?)?$/.test(text.slice(closing.lastIndex)))
    return undefined;
  const { contents, errors } = parseDocument(text.slice(0, closing.lastIndex), {
    prettyErrors: false,
  });
  return errors.length === 0 && isScalar(contents) ? String(contents.value) : undefined;
}

function withoutComment(text: string): string {
  const at = text.includes("#") ? text.search(/(?:^|\s)#/) : -1;
  return at < 0 ? text : text.slice(0, at).trimEnd();
}

/** `| text` and `> text`, unless they start a table, an alert or a quote of several lines. */
function hasTextAfterHeader([first = "", second = ""]: readonly string[]): boolean {
  return /^[|>][+-]?\s+(?!\[!)\S/.test(first) && !second.startsWith(first.charAt(0));
}

/** YAML's `>`: a line break is a space, unless the line is empty or indented further. */
function fold(lines: readonly string[]): string {
  const isFoldable = (line: string) => /^\S/.test(line);
  let [text, previous, gap] = ["", "", 0];
  for (const line of lines) {
    if (line === "") gap++;
    else {
      const folds = isFoldable(previous) && isFoldable(line);
      text += (folds ? "\n".repeat(gap) || " " : "\n".repeat(gap + 1)) + line;
      [previous, gap] = [line, 0];
    }
  }
  return text;
}
