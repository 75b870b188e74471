// What a client needs to word its own output, and to keep it safe for a terminal.
export { buildHint, shortSha } from "../core/diagnostics/diagnostic.js";
export { addTo } from "../core/model/groups.js";
export { isEntryFault } from "../core/rules/entry-faults.js";
export { printable, printableJson, stripControls } from "../core/text/printable.js";
export { count, oneLine, quote, commandWord } from "../core/text/words.js";
