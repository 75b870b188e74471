import { getStaticTOMLValue, ParseError, parseTOML, traverseNodes } from "toml-eslint-parser";

/** A mistake in a TOML file. Lines and columns count from 1. */
export class TomlError extends Error {
  constructor(
    readonly reason: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`invalid TOML in line ${line}, column ${column}: ${reason}`);
  }
}

/** The values of another tool's TOML file. Throws a `TomlError` if the text is not valid. */
export function parseToml(text: string): unknown {
  try {
    const tree = parseTOML(text, { tomlVersion: "1.1" });
    traverseNodes(tree, {
      enterNode(node) {
        // The library would store what is below this key on `Object.prototype`.
        if (node.type !== "TOMLKey" || !getStaticTOMLValue(node).includes("__proto__")) return;
        const { line, column } = node.loc.start;
        throw new TomlError("a key cannot be named __proto__", line, column + 1);
      },
      leaveNode: () => undefined,
    });
    return getStaticTOMLValue(tree);
  } catch (error) {
    if (error instanceof RangeError) throw new TomlError("its values are nested too deeply", 1, 1);
    if (!(error instanceof ParseError)) throw error;
    throw new TomlError(error.message, error.lineNumber, error.column + 1);
  }
}
