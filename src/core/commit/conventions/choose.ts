import type { Config } from "../../config/config.js";
import { findSection } from "../../config/sections.js";
import type { ConventionName } from "../../config/settings.js";
import type { Message } from "../message.js";
import { applyBreakingMarks } from "./breaking-marks.js";
import { CONVENTIONS } from "./conventions.js";
import { wholeMessage } from "./inherited-text.js";
import type { CommitContext, ConventionResult } from "./reader.js";

/**
 * Reads a message without a block. The result with the best rank wins, and among equals the first
 * in `conventions`. So a subject like "api: …" or "chore: …" cannot hide a valid trailer.
 */
export function readOtherConventions(
  message: Message,
  config: Config,
  context: CommitContext,
): [ConventionName, ConventionResult] | null {
  let best: [ConventionName, ConventionResult] | null = null;
  for (const name of config.conventions) {
    const result = CONVENTIONS[name].read?.(message, config, context);
    if (result && (!best || rank(result, config) > rank(best[1], config))) best = [name, result];
  }
  if (best?.[0] === "tagged-lines" && best[1].entries.length > 0) {
    const { entries, problems } = best[1];
    problems.push(
      ...applyBreakingMarks(message, () => [{ text: wholeMessage(message), entries }], config),
    );
  }
  return best;
}

/** From best to worst: a known section, an unknown one, a catch-all section, a skip, nothing. */
function rank({ entries, skip }: ConventionResult, config: Config): number {
  const catchAlls = [config.conventional.otherSection, config.untaggedSection];
  const ranks = entries.map(({ section }) => {
    if (section === null || !findSection(config, section)) return 3;
    return catchAlls.includes(section) ? 2 : 4;
  });
  return ranks.reduce((most, one) => Math.max(most, one), skip ? 1 : 0);
}
