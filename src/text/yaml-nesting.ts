import { Lexer } from "yaml";
import { MAX_NESTING } from "./limits.js";

/**
 * Whether brackets, or dashes on one line, nest too deep. Asked before parsing, because the parser
 * would spend seconds on a megabyte of `[` before its stack overflows.
 */
export function nestsTooDeep(text: string): boolean {
  if ((text.match(/[[{]|[-?] [-?] /g)?.length ?? 0) < MAX_NESTING / 2) return false;
  let [brackets, dashes] = [0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === "[" || token === "{") brackets++;
    else if (token === "]" || token === "}") brackets--;
    else if (token === "-" || token === "?") dashes++;
    else if (token === "\n") dashes = 0;
    if (brackets > MAX_NESTING || dashes > MAX_NESTING) return true;
  }
  return false;
}
