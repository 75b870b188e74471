import { count, quote, shortSha } from "../../api/text.js";
import type { Diagnostic } from "../../api/types.js";
import { note, warn } from "../output.js";

/** More commits than this with the same problem get one line together. */
const MAX_LISTED = 10;

/** The rules whose warnings come with their own advice. */
const OTHER_FIX = ["released-revert", "look-up-failed"];

/** Names the commits that could not be used. */
export function reportWarnings(diagnostics: readonly Diagnostic[]): void {
  const byRule = new Map<string, Diagnostic[]>();
  for (const { rule } of diagnostics) byRule.set(rule, []);
  for (const diagnostic of diagnostics) byRule.get(diagnostic.rule)?.push(diagnostic);
  for (const [rule, group] of byRule) {
    const shas = [...new Set(group.map(({ commit }) => commit ?? ""))];
    const onlyInGen = OTHER_FIX.includes(rule);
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
  const fixable = diagnostics.filter(({ commit, rule }) => commit && !OTHER_FIX.includes(rule));
  const [only, ...more] = new Set(fixable.map(({ commit }) => shortSha(commit ?? "")));
  if (only !== undefined)
    note(`To correct an entry, run: mkchlog edit ${more.length === 0 ? only : "COMMIT"}`);
}
