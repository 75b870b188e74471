import { isScalar, parseDocument } from "yaml";
import { dedent } from "../../../text/lines.js";
import { dashLength, isProse } from "./syntax.js";

const BLOCK_HEADER = /^([|>])[+-]?([1-9]?)[+-]?(?:\s+#.*)?$/;

/** Whether everything indented below this value is its text, even what looks like a key. */
export function opensVerbatim(first: string): boolean {
  return BLOCK_HEADER.test(first);
}

/** The value that starts as `first`, behind its key, and goes on in the lines of `rest`. */
export function readValue(key: string, first: string, rest: readonly string[]): string | string[] {
  const header = BLOCK_HEADER.exec(first);
  if (header)
    return (header[1] === "|" ? dedent(rest).join("\n") : fold(dedent(rest)))
      .replace(/^\n+/, "")
      .trimEnd();

  const lines = rest.length === 0 ? [first] : [first, ...rest.map((line) => line.trim())];
  const text = lines.length === 1 ? first : lines.join("\n").trim();
  const quoted = unquote(text);
  if (quoted !== undefined) return quoted;
  if (isProse(key)) return lines.length === 1 ? first : joinProse(lines);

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

/** Wrapped lines become one, but paragraphs and list items stay apart, as their author sees them. */
function joinProse(lines: readonly string[]): string {
  const joint = (line: string, index: number) =>
    line === "" || lines[index - 1] === "" || /^[-*] /.test(line) ? "\n" : " ";
  return lines
    .map((line, index) => joint(line, index) + line)
    .join("")
    .trim();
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
