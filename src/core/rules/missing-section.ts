import { noSection } from "../commit/conventions/block/entry.js";
import type { Check } from "./rule.js";

/** A breaking change needs no section, because it is listed under the breaking changes. */
export const missingSection: Check = ({ entries }, config) =>
  entries
    .filter(({ section, breaking }) => section === null && !breaking)
    .map(({ positions }) => noSection(positions.section, config));
