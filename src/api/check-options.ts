import { isRecord } from "../core/config/json-path.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { suggest } from "../core/diagnostics/suggest.js";
import { quote } from "../core/text/words.js";

const isListOf = (isItem: (item: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(isItem);
const isString = (value: unknown) => typeof value === "string";

function isRule(value: unknown): boolean {
  const { id, check, severity = "error" } = (value ?? {}) as Record<string, unknown>;
  return (
    isString(id) && typeof check === "function" && /^(?:error|warn|off)$/.test(String(severity))
  );
}

const KINDS = {
  string: ["a string", isString],
  boolean: ["true or false", (value: unknown) => typeof value === "boolean"],
  function: ["a function", (value: unknown) => typeof value === "function"],
  object: ["an object", isRecord],
  strings: ["an array of strings", isListOf(isString)],
  rules: [
    'an array of rules, each with an id, a check function and, if any, the severity "error", "warn" or "off"',
    isListOf(isRule),
  ],
} as const;

/** A kind of value, or the values themselves. */
type OptionKind = keyof typeof KINDS | readonly string[];

/** The kind of each option. The compiler sees to it that none is missing. */
export type OptionKinds<Options> = Record<keyof Options, OptionKind>;

/** Programs pass one object to several functions, and these two do no harm where they are unused. */
const EVERYWHERE = ["cwd", "onProgress"];

/** Throws for an option that the function does not have, or a value that the option cannot take. */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  kinds: OptionKinds<Options>,
): void {
  const names = Object.keys(kinds);
  const fail = (message: string, hint: string) =>
    new MkchlogError("invalid-option", `${owner}: ${message}`, hint);
  if (!isRecord(options))
    throw fail("the options must be an object", `valid options: ${names.join(", ")}`);

  for (const [name, value] of Object.entries<unknown>(options)) {
    if (value === undefined || value === null) continue;
    if (!names.includes(name)) {
      if (EVERYWHERE.includes(name)) continue;
      throw fail(`unknown option ${quote(name)}`, suggest(name, names, "options"));
    }
    const kind: OptionKind = kinds[name as keyof Options];
    if (typeof kind === "string") {
      const [words, isValid] = KINDS[kind];
      if (!isValid(value))
        throw fail(`the option ${quote(name)} must be ${words}`, "change it, or leave it out");
    } else if (!kind.includes(value as string)) {
      const typed = isString(value) ? value : JSON.stringify(value);
      throw fail(`unknown ${name} ${quote(typed)}`, suggest(typed, kind, `${name}s`));
    }
  }
}
