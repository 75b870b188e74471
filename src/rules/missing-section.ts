import { noSection } from "../commit/conventions/block/entry.js";
import type { Check } from "./rule.js";

/** A breaking change always has a place to go. */
export const missingSection: Check = ({ entries }, config) =>
  entries
    .filter(({ section, breaking }) => section === null && !breaking)
    .map(({ positions }) => noSection(positions.section, config));
