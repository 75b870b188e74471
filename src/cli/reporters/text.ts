import { addTo, isEntryFault } from "../../api/text.js";
import type { Diagnostic } from "../../api/types.js";
import { printDiagnostic, printHint, printRepeated, type Paint } from "./diagnostic.js";
import { howToFix } from "./how-to-fix.js";

/** Prints diagnostics as they come. A fault is explained once, and its other commits get a line each. */
export function textPrinter(
  origin: string,
  head: string | null,
  paint: Paint,
): (diagnostics: readonly Diagnostic[]) => string {
  let previous: string | undefined;
  return (diagnostics) => {
    const faults = new Map<string, Diagnostic[]>();
    // A list from the last call goes on.
    if (previous !== undefined) faults.set(previous, []);
    diagnostics.forEach((one, index) => {
      const fault = one.commit === null ? [index] : [one.severity, one.rule, one.message];
      addTo(faults, fault.join(), one);
    });
    let text = "";
    for (const [fault, same] of faults) {
      for (const one of same) {
        if (fault === previous) text += printRepeated(one, paint);
        else {
          const byHand = one.severity === "error" && !isEntryFault(one);
          text += printDiagnostic(one, origin, paint);
          text += `${byHand ? printHint(howToFix(one, head), "fix") : ""}\n`;
        }
        previous = one.commit === null ? undefined : fault;
      }
      if (same.length > 1) text += "\n";
    }
    return text;
  };
}
