const CONTROL = /[\0-\x08\x0B-\x1F\x7F-\x9F\u2028\u2029\u202D\u202E]/g;
const COLOUR_CODE = /\x1B\[[0-9;]{0,32}m/g;

const CI_COMMANDS =
  "add-|debug|echo|endgroup|error|group|notice|remove-|save-state|set-|stop-commands|warning";
const CI_COMMAND = new RegExp(`^([^\\S\\n]*:)(?=:(?:${CI_COMMANDS}))|(#)(?=#(?:vso)?\\[)`, "gim");

/** Removes control characters and colour codes. Tabs and line feeds stay. */
export function stripControls(text: string): string {
  return text.search(CONTROL) < 0 ? text : text.replace(COLOUR_CODE, "").replace(CONTROL, "");
}

/** Puts an invisible character into `::error` and `##[`, so that a CI runner does not run them as commands. */
export function defuseCiCommands(text: string): string {
  return text.includes("::") || text.includes("##") ? text.replace(CI_COMMAND, "$1$2\u2060") : text;
}

/** Text from a commit, a file or a server, made safe for a terminal and for a CI log. */
export function printable(text: string): string {
  return defuseCiCommands(stripControls(text));
}

/** JSON in which the controls that `JSON.stringify` lets through are escaped too. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(
    /[\x7F-\x9F\u2028\u2029\u202D\u202E]|#(?=#(?:vso)?\[)/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
