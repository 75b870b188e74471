import { addTo, buildHint, count, quote, shortSha } from "../../api/text.js";
import type { Diagnostic, Lazy } from "../../api/types.js";
import { advise, warn } from "../output.js";
import { withNpx } from "../own-command.js";

type Warning = Lazy<Diagnostic>;

/** More commits than this with the same problem get one line together. */
const MAX_LISTED = 10;

/** The rules that `check` does not have, and how to sum them up. Their hints say how to fix them. */
const ONLY_IN_GEN: Readonly<Record<string, string>> = {
  "released-revert": "revert a released change, but have no entry",
  "look-up-failed": "could not be looked up",
};

/** Names the commits that could not be used: first those of the newest release, then the others. */
export function reportWarnings(
  warnings: readonly Warning[],
  olderTagOf: (commit: string) => string | undefined = () => undefined,
): void {
  const [newest, older] = [new Map<string, Warning[]>(), new Map<string, Warning[]>()];
  for (const warning of warnings) {
    const byRule = olderTagOf(warning.commit ?? "") === undefined ? newest : older;
    addTo(byRule, warning.rule, warning);
  }
  for (const [rule, group] of newest) {
    if (rule in ONLY_IN_GEN) group.forEach(reportOne);
    else reportGroup(rule, group, undefined);
  }
  for (const [rule, group] of older) reportGroup(rule, group, olderTagOf(group[0]?.commit ?? ""));

  const fixable = warnings.filter(({ commit, rule }) => commit && !(rule in ONLY_IN_GEN));
  const first = fixable[0]?.commit;
  if (!first) return;
  const isOnly = fixable.every(({ commit }) => commit === first);
  advise(`To correct an entry, run: mkchlog edit ${isOnly ? shortSha(first) : "COMMIT"}`);
}

/** `olderTag` is the first commit's release, if the group is about older releases. */
function reportGroup(rule: string, group: readonly Warning[], olderTag: string | undefined): void {
  // The warnings about one commit follow each other.
  const firsts = group.filter(({ commit }, index) => commit !== group[index - 1]?.commit);
  if (firsts.length <= MAX_LISTED) {
    group.forEach(reportOne);
    return;
  }
  const commits = count(firsts.length, "commit") + (olderTag ? " in older releases" : "");
  const named = firsts
    .slice(0, MAX_LISTED)
    .map(({ commit }) => shortSha(commit ?? ""))
    .join(", ");
  const more =
    olderTag && rule in ONLY_IN_GEN
      ? `"mkchlog gen ${olderTag}" lists those of one release`
      : '"mkchlog check" on the same range lists them';
  warn(
    `${commits} ${ONLY_IN_GEN[rule] ?? "could not be used"} [${rule}]: ${named} and ${firsts.length - MAX_LISTED} more; ${withNpx(more)}`,
  );
}

function reportOne(warning: Warning): void {
  const { commit, rule, message, source, hint } = buildHint(warning);
  const showsHint = hint.startsWith("did you mean") || rule in ONLY_IN_GEN;
  const advice = showsHint ? `; ${withNpx(hint.split("\n", 1)[0] ?? "")}` : "";
  const place = commit === null ? "" : `${shortSha(commit)} ${quote(source.trim())}: `;
  warn(`${place}${message} [${rule}]${advice}`);
}
