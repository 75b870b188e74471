import type { Diagnostic } from "../../api/types.js";
import { printDiagnostic, printHint, type Paint } from "./diagnostic.js";
import { howToFix } from "./how-to-fix.js";

/** Prints diagnostics as they come, with the way to fix each commit after its last error. */
export function textPrinter(
  origin: string,
  head: string | null,
  paint: Paint,
): (diagnostics: readonly Diagnostic[]) => string {
  let explained = false;
  return (diagnostics) => {
    let failed = false;
    return diagnostics
      .map((diagnostic, index) => {
        // This hint is a dozen lines long, so it is printed only once.
        const brief = diagnostic.rule === "missing-changelog" && explained;
        explained ||= diagnostic.rule === "missing-changelog";
        failed ||= diagnostic.severity === "error";
        const isLast = diagnostics[index + 1]?.commit !== diagnostic.commit;
        const fix = isLast && failed ? printHint(howToFix(diagnostic, head), "fix") : "";
        failed &&= !isLast;
        return `${printDiagnostic(brief ? { ...diagnostic, hint: "add an entry as shown above" } : diagnostic, origin, paint)}${fix}\n`;
      })
      .join("");
  };
}
