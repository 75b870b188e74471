// What a client needs to word its own output, and to keep it safe for a terminal.
export { buildHint, shortSha } from "../diagnostics/diagnostic.js";
export { addTo } from "../model/groups.js";
export { printable, printableJson, stripControls } from "../text/printable.js";
export { count, oneLine, quote, shellWord } from "../text/words.js";
