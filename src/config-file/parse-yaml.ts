import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, type Node } from "yaml";
import { decodeText, detectEncoding } from "../files/decode.js";
import { MAX_CONFIG_BYTES, MAX_NESTING } from "../core/model/limits.js";
import { quote } from "../core/text/words.js";
import { parseUnlessTooDeep } from "../core/config/yaml-nesting.js";
import { configError, type Path, type Source } from "../core/config/source.js";

export interface ParsedYaml extends Pick<Source, "keysOf" | "locate"> {
  value: unknown;
}

/** How much aliases may add to a file, counted in values and characters. */
const MAX_ALIAS_GROWTH = 200_000;
const JSON_HINT =
  "look there for a missing comma, bracket or double quote, or a comment; write a backslash as \\\\";
const TOO_DEEP = [`nested more than ${MAX_NESTING} levels deep`, "flatten the settings"] as const;

/**
 * Reads a YAML or JSON settings file. Numbers stay the text that was typed, because `1234567` and
 * `12e4567` are commit ids and `1.10` is a title; only `limits`, `max-commits` and `count` hold numbers.
 */
export function parseYaml(bytes: Buffer, name: string, within: Path = []): ParsedYaml {
  if (bytes.length > MAX_CONFIG_BYTES) {
    throw configError(name, "the file is larger than 1 MiB", "remove what mkchlog does not need");
  }
  const text = plainSpaces(decodeText(bytes));
  const lineCounter = new LineCounter();
  const document = parseUnlessTooDeep(text, lineCounter);
  if (!document) throw configError(name, ...TOO_DEEP);
  const placeAt = (offset = 0) => {
    const { line, col } = lineCounter.linePos(offset);
    return `${name}:${line}:${col}`;
  };
  const [error] = document.errors;
  const isJson = /\.json$/i.test(name);
  // YAML reads `// note` as part of the next key, which would be reported as an unknown one.
  const comment = isJson ? /^[ \t]*\/[/*]/m.exec(text) : null;
  if (comment) {
    const place = placeAt(comment.index + comment[0].length - 2);
    throw configError(place, "JSON has no comments", "remove it, or use .mkchlog.yml");
  }
  if (error && isJson) {
    // The parser's own messages use YAML's terms, such as "flow map".
    throw configError(placeAt(error.pos[0]), "this is not valid JSON", JSON_HINT);
  }
  if (error) {
    const hint =
      error.code === "TAB_AS_INDENT"
        ? "indent with spaces"
        : "fix the YAML there; put text that holds a colon, # or backslash in single quotes";
    throw configError(placeAt(error.pos[0]), error.message, hint);
  }

  const legacy = detectEncoding(bytes) === "latin1";
  const order = new WeakMap<object, string[]>();
  const anchors = new Map<string, Node>();
  let growth = 0;

  function toValue(node: unknown, path: Path, aliased: boolean): unknown {
    if (!isNode(node)) return null;
    const fail = (message: string, hint: string, at: Node = node) =>
      configError(placeAt(at.range?.[0]), message, hint);
    if (path.length > MAX_NESTING) throw fail(...TOO_DEEP);
    if (aliased) growth += 10 + (isScalar(node) ? (node.source?.length ?? 0) : 0);
    if (growth > MAX_ALIAS_GROWTH)
      throw fail("aliases make this file too large", "write the values out");
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (!target && isJson) throw fail("this is not valid JSON", JSON_HINT);
      if (!target)
        throw fail(`unknown alias ${quote(node.source)}`, "put text that starts with * in quotes");
      return toValue(target, path, true);
    }
    if (node.anchor !== undefined && !aliased) anchors.set(node.anchor, node);
    if (isSeq(node))
      return node.items.map((item, index) => toValue(item, [...path, index], aliased));
    if (isScalar(node)) {
      // An escape such as "\u20AC" means the same in every code page.
      const typed = legacy && node.type === "QUOTE_DOUBLE" && node.range;
      if (
        legacy &&
        /[^\0-\x7F]/.test(typed ? text.slice(typed[0], typed[1]) : (node.source ?? ""))
      ) {
        throw fail("this text is not UTF-8, and its encoding is unknown", "save the file as UTF-8");
      }
      const isCount = path.at(-1) === "count" && path.at(-3) === "version-files";
      if (isCount || path[within.length] === "limits" || path[within.length] === "max-commits")
        return /^\d+$/.test(node.source ?? "") ? Number(node.source) : node.value;
      return typeof node.value === "number" ? node.source : node.value;
    }
    const pairs = new Map<string, unknown>();
    let merged = {};
    for (const { key, value } of node.items) {
      const keyText = String(toValue(key, [...path, ""], aliased));
      if (pairs.has(keyText))
        throw fail(`the key ${quote(keyText)} is repeated`, "keep one of them", key as Node);
      const item = toValue(value, [...path, keyText], aliased);
      if (keyText === "<<") merged = Object.assign(merged, ...[item].flat()) as object;
      else pairs.set(keyText, item);
    }
    const object = { ...merged, ...Object.fromEntries(pairs) };
    order.set(object, [...new Set([...Object.keys(merged), ...pairs.keys()])]);
    return object;
  }

  const find = (path: Path, part: "key" | "value") =>
    findNode(document.contents, [...within, ...path], part);
  return {
    value: toValue(find([], "value"), within, false),
    keysOf: (object) => order.get(object) ?? Object.keys(object),
    locate: (path, part) => placeAt(find(path, part)?.range?.[0]),
  };
}

/** The node at that path, or the nearest one above it. */
function findNode(root: unknown, path: Path, part: "key" | "value"): Node | undefined {
  let node = root;
  let key: unknown;
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && item.key.source === String(step))
      : undefined;
    const next = isSeq(node) ? node.items[Number(step)] : pair?.value;
    if (next === undefined) break;
    [node, key] = [next, pair?.key];
  }
  return (part === "key" ? [key, node] : [node, key]).find(isNode);
}

/** Text pasted from a web page has non-breaking spaces where YAML needs plain ones. */
function plainSpaces(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/[\u00A0\u202F]/g, " ");
}
