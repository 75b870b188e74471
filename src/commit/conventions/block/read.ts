import type { Config } from "../../../config/config.js";
import type { Message } from "../../message.js";
import type { Reading } from "../reading.js";
import { toEntry } from "./entry.js";
import type { Block } from "./find.js";
import { sourceTexts, type SourceText } from "../source-text.js";

/** Turns a message's blocks into entries. It skips only if every block does. */
export function readBlocks(message: Message, blocks: readonly Block[], config: Config): Reading {
  const reading: Reading = { entries: [], skip: false, problems: [] };
  const sourceAt = sourceTexts(message, blocks);
  blocks.forEach((block, position) => {
    reading.skip ||= block.skip;
    for (const problem of block.problems) reading.problems.push(problem);
    let source: SourceText | undefined;
    for (const item of block.items) {
      const entry = toEntry(item, () => (source ??= sourceAt(position)), config, reading.problems);
      if (entry === "skip") reading.skip = true;
      else reading.entries.push(entry);
    }
  });
  reading.skip &&= reading.entries.length === 0;
  return reading;
}
