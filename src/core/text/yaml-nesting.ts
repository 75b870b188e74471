import { CST, Lexer, Parser } from "yaml";
import { MAX_NESTING } from "../model/limits.js";

/**
 * Whether lists and mappings nest too deep. Asked before parsing, because the parser would spend
 * seconds on a megabyte of `[` or `a: ` before its stack overflows.
 */
export function nestsTooDeep(text: string): boolean {
  if ((text.match(/[[{:?-]/g)?.length ?? 0) <= MAX_NESTING) return false;
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    const { stack } = parser;
    if (stack.length > MAX_NESTING && stack.filter(CST.isCollection).length > MAX_NESTING)
      return true;
  }
  return false;
}
