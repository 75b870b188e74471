import type { Config } from "../../config/config.js";
import { findSection } from "../../config/sections.js";
import type { ConventionName } from "../../config/settings.js";
import type { Message } from "../message.js";
import { CONVENTIONS } from "./conventions.js";
import type { CommitContext, Reading } from "./reading.js";

/**
 * Reads a message without a block. The first convention that gives an entry wins, so neither a
 * subject like "api: …" nor a skipped type can hide an entry that is written in a later one.
 */
export function readOtherConventions(
  message: Message,
  config: Config,
  context: CommitContext,
): [ConventionName, Reading] | null {
  let best: [ConventionName, Reading] | null = null;
  for (const name of config.conventions) {
    const reading = CONVENTIONS[name].read?.(message, config, context);
    if (reading && (!best || weight(reading, config) > weight(best[1], config)))
      best = [name, reading];
  }
  return best;
}

function weight({ entries, skip }: Reading, config: Config): number {
  const catchAlls = [config.conventional.otherSection, config.untaggedSection];
  const weights = entries.map(({ section }) => {
    if (section === null || !findSection(config, section)) return 3;
    return catchAlls.includes(section) ? 2 : 4;
  });
  return weights.reduce((most, one) => Math.max(most, one), skip ? 1 : 0);
}
