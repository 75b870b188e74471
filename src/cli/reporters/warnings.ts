import { shortSha, type Diagnostic } from "../../diagnostics/diagnostic.js";
import { addTo } from "../../model/groups.js";
import { count, quote } from "../../text/words.js";
import { warn } from "../output.js";

/** More commits than this with one kind of fault are summed up in a line. */
const NAMED = 10;

/** Names the commits that could not be used. */
export function reportUnused(diagnostics: readonly Diagnostic[]): void {
  const byRule = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) addTo(byRule, diagnostic.rule, diagnostic);
  for (const [rule, group] of byRule) {
    const shas = [...new Set(group.map(({ commit }) => commit ?? ""))];
    const unknownToCheck = rule === "released-revert" || rule === "look-up-failed";
    if (shas.length > NAMED && !unknownToCheck) {
      const named = shas.slice(0, NAMED).map(shortSha).join(", ");
      warn(
        `${count(shas.length, "commit")} could not be used [${rule}]: ${named} and ${shas.length - NAMED} more; "mkchlog check" on the same range lists them`,
      );
      continue;
    }
    for (const { commit, message, source, hint } of group) {
      const advice =
        hint.startsWith("did you mean") || unknownToCheck
          ? `; ${hint.split("\n", 1)[0] ?? ""}`
          : "";
      warn(`${shortSha(commit ?? "")} ${quote(source.trim())}: ${message} [${rule}]${advice}`);
    }
  }
}
