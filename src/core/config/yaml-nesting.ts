import {
  Composer,
  CST,
  Lexer,
  Parser,
  YAMLParseError,
  type Document,
  type LineCounter,
} from "yaml";
import { MAX_NESTING } from "../model/limits.js";

/**
 * As yaml's `parseDocument`, but null if lists and mappings nest too deep. The parser would spend
 * seconds on a megabyte of `[` or `a: ` before its stack overflows.
 */
export function parseUnlessTooDeep(
  text: string,
  lineCounter: LineCounter,
  schema?: "failsafe",
): Document.Parsed | null {
  lineCounter.addNewLine(0);
  const parser = new Parser(lineCounter.addNewLine);
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    const { stack } = parser;
    if (stack.length > MAX_NESTING && stack.filter(CST.isCollection).length > MAX_NESTING)
      return null;
  }
  // yaml's own check for repeated keys takes quadratic time.
  const composer = new Composer({ uniqueKeys: false, ...(schema && { schema }) });
  const [document, second] = composer.compose([...tokens, ...parser.end()], true, text.length);
  if (second) {
    const [start, end] = second.range;
    document?.errors.push(
      new YAMLParseError([start, end], "MULTIPLE_DOCS", "a second YAML document starts here"),
    );
  }
  return document ?? null;
}
