import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printableJson } from "../text/printable.js";
import { stdout } from "./output.js";
import { textPrinter } from "./text-report.js";

/** Turns diagnostics into output piece by piece, so that a long history needs no more memory. */
export interface Format {
  print: (diagnostics: readonly Diagnostic[]) => string;
  end: (checked: number) => string;
}

export interface FormatContext {
  /** What stands in place of a commit id for a message that has none. */
  origin: string;
  head: string | null;
}

export const FORMATS = {
  text: ({ origin, head }) => ({ print: textPrinter(origin, head, stdout.paint), end: () => "" }),
  json: () =>
    jsonList(
      '{"schemaVersion": 1, "diagnostics": [',
      (diagnostic) => diagnostic,
      (checked) => `], "checked": ${checked}}`,
    ),
} satisfies Record<string, (context: FormatContext) => Format>;

function jsonList(
  opening: string,
  toItem: (diagnostic: Diagnostic) => object,
  closing: (checked: number) => string,
): Format {
  let items = 0;
  return {
    print: (diagnostics) =>
      diagnostics
        .map(
          (diagnostic) =>
            `${items++ === 0 ? opening : ","}\n  ${printableJson(toItem(diagnostic))}`,
        )
        .join(""),
    end: (checked) => `${items === 0 ? opening : "\n"}${closing(checked)}\n`,
  };
}
