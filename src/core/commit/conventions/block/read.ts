import type { Config } from "../../../config/config.js";
import type { Message } from "../../message.js";
import type { ConventionResult } from "../reader.js";
import { toEntry } from "./entry.js";
import type { Block } from "./syntax.js";
import { inheritedTexts, type InheritedText } from "../inherited-text.js";

/** Turns a message's blocks into entries. It skips only if every block does. */
export function readBlocks(
  message: Message,
  blocks: readonly Block[],
  config: Config,
): ConventionResult {
  const result: ConventionResult = { entries: [], skip: false, problems: [] };
  const inheritedAt = inheritedTexts(message, blocks);
  blocks.forEach((block, position) => {
    result.skip ||= block.skip;
    for (const problem of block.problems) result.problems.push(problem);
    let commitText: InheritedText | undefined;
    for (const item of block.items) {
      const entry = toEntry(
        item,
        () => (commitText ??= inheritedAt(position)),
        config,
        result.problems,
      );
      if (entry === "skip") result.skip = true;
      else result.entries.push(entry);
    }
  });
  result.skip &&= result.entries.length === 0;
  return result;
}
