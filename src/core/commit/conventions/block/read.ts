import type { Config } from "../../../config/config.js";
import type { Message } from "../../message.js";
import { applyBreakingMarks } from "../breaking-marks.js";
import type { ConventionResult, ParsedEntry } from "../reader.js";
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
  const byBlock = blocks.map((block, position) => {
    result.skip ||= block.skip;
    for (const problem of block.problems) result.problems.push(problem);
    let commitText: InheritedText | undefined;
    const text = () => (commitText ??= inheritedAt(position));
    const entries: ParsedEntry[] = [];
    for (const item of block.items) {
      const entry = toEntry(item, text, config, result.problems);
      if (entry === "skip") result.skip = true;
      else entries.push(entry);
    }
    const last = entries.at(-1);
    if (last && block.textBelow)
      last.description = [last.description, block.textBelow].filter(Boolean).join("\n\n");
    for (const entry of entries) result.entries.push(entry);
    return { text, entries };
  });
  const commits = () => byBlock.map(({ text, entries }) => ({ text: text(), entries }));
  result.problems.push(...applyBreakingMarks(message, commits, config));
  result.skip &&= result.entries.length === 0;
  return result;
}
