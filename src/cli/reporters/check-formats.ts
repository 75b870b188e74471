import { withShortSource } from "../../api/check.js";
import { printable, printableJson, shortSha } from "../../api/text.js";
import type { Diagnostic } from "../../api/types.js";
import { printDiagnostic, printHint } from "./diagnostic.js";
import { howToFix } from "./how-to-fix.js";
import { outputOptions, stderr, stdout } from "../output.js";
import { textPrinter } from "./text.js";

/** Turns diagnostics into output piece by piece, so that a long history needs no more memory. */
export interface Format {
  print: (diagnostics: readonly Diagnostic[]) => string;
  end: (checked: number) => string;
}

export interface FormatContext {
  /** What to call a message that has no commit id, such as its file name. */
  origin: string;
  /** The commit that `git commit --amend` would change. */
  head: string | null;
}

export const FORMATS = {
  text: ({ origin, head }) => ({ print: textPrinter(origin, head, stdout.paint), end: () => "" }),
  json: () =>
    jsonList(
      '{"schemaVersion": 1, "diagnostics": [',
      withShortSource,
      (checked) => `], "checked": ${checked}}`,
    ),
  github: (context) => ({
    print: (diagnostics) =>
      diagnostics.map((diagnostic) => annotation(diagnostic, context)).join(""),
    end: () => "",
  }),
  gitlab: (context) => {
    const report = jsonList(
      "[",
      (diagnostic) => qualityIssue(diagnostic, context),
      () => "]",
    );
    const forLog = textPrinter(context.origin, context.head, stderr.paint);
    return {
      ...report,
      print(diagnostics) {
        // The report goes into a file, and would leave the job's log empty.
        if (!outputOptions.quiet) stderr.write(forLog(diagnostics));
        return report.print(diagnostics);
      },
    };
  },
} satisfies Record<string, (context: FormatContext) => Format>;

export type FormatName = keyof typeof FORMATS;

function annotation(diagnostic: Diagnostic, { origin, head }: FormatContext): string {
  const { commit, severity, rule } = diagnostic;
  const text =
    printDiagnostic(diagnostic, origin, (_, plain) => plain) +
    printHint(howToFix(diagnostic, head), "fix");
  const title = `${rule} in ${commit === null ? printable(origin) : shortSha(commit)}`;
  const escape = (value: string, special: RegExp) => value.replace(special, encodeURIComponent);
  return `::${severity === "error" ? "error" : "warning"} title=${escape(title, /[%\r\n:,]/g)}::${escape(text.trimEnd(), /[%\r\n]/g)}\n`;
}

function qualityIssue(diagnostic: Diagnostic, { origin, head }: FormatContext): object {
  const { commit, severity, rule, message, hint, line, column } = diagnostic;
  const path = commit === null ? origin : shortSha(commit);
  const fix = howToFix(diagnostic, head);
  return {
    description: `${path}: ${message}\n${hint}${fix && `\nTo fix it: ${fix}`}`,
    check_name: rule,
    fingerprint: process
      .getBuiltinModule("node:crypto")
      .createHash("sha256")
      .update([commit, rule, line, column, message].join())
      .digest("hex"),
    severity: severity === "error" ? "major" : "minor",
    location: { path, lines: { begin: line } },
  };
}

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
