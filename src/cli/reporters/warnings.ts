import { count, quote, shortSha } from "../../api/text.js";
import type { Diagnostic } from "../../api/types.js";
import { warn } from "../output.js";

/** More commits than this with the same problem get one line together. */
const MAX_LISTED = 10;

/** Names the commits that could not be used. */
export function reportWarnings(diagnostics: readonly Diagnostic[]): void {
  const byRule = new Map<string, Diagnostic[]>();
  for (const { rule } of diagnostics) byRule.set(rule, []);
  for (const diagnostic of diagnostics) byRule.get(diagnostic.rule)?.push(diagnostic);
  for (const [rule, group] of byRule) {
    const shas = [...new Set(group.map(({ commit }) => commit ?? ""))];
    const onlyInGen = rule === "released-revert" || rule === "look-up-failed";
    if (shas.length > MAX_LISTED && !onlyInGen) {
      const named = shas.slice(0, MAX_LISTED).map(shortSha).join(", ");
      warn(
        `${count(shas.length, "commit")} could not be used [${rule}]: ${named} and ${shas.length - MAX_LISTED} more; "mkchlog check" on the same range lists them`,
      );
      continue;
    }
    for (const { commit, message, source, hint } of group) {
      const advice =
        hint.startsWith("did you mean") || onlyInGen ? `; ${hint.split("\n", 1)[0] ?? ""}` : "";
      warn(`${shortSha(commit ?? "")} ${quote(source.trim())}: ${message} [${rule}]${advice}`);
    }
  }
}
