import { readNewMessage } from "../core/commit/overrides.js";
import type { ParsedMessage } from "../core/commit/read.js";
import type { Config } from "../core/config/config.js";
import { resolveConfig } from "../core/config/resolve.js";
import type { WrittenConfig } from "../core/config/settings.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { runCustomRules, type Rule } from "../core/rules/custom.js";
import { byPosition, hasErrors, lint } from "../core/rules/lint.js";
import type { LintContext } from "../core/rules/rule.js";
import { checkOptions, type OptionKinds } from "./check-options.js";

export type { Rule };

/** The options of `validate`. */
export interface ValidateOptions extends LintContext {
  /** Custom rules to run in addition to the built-in ones. */
  rules?: readonly Rule[];
}

/** @internal */
export const VALIDATE_OPTIONS: OptionKinds<ValidateOptions> = {
  author: "object",
  merge: "boolean",
  sha: "string",
  paths: "strings",
  stage: ["commit", "push", "check"],
  rules: "rules",
};

/** The result of `validate`. */
export interface Validation {
  /** True when no diagnostic is an error. Warnings do not make a message invalid. */
  valid: boolean;
  /** The errors and warnings, sorted by their position in the message. */
  diagnostics: Diagnostic[];
}

/**
 * Checks one commit message and returns all its problems. It needs neither git nor files. Of a
 * parsed message, only `text` is used.
 *
 * @throws A `MkchlogError` with the code `invalid-config` if the configuration is not valid.
 * @example
 * ```js
 * const { valid, diagnostics } = validate("Add CSV export", await loadConfig());
 * // valid is false, and diagnostics[0].rule is "missing-changelog".
 * ```
 */
export function validate(
  input: string | ParsedMessage,
  settings?: Config | WrittenConfig,
  options: ValidateOptions = {},
): Validation {
  checkOptions("validate", options, VALIDATE_OPTIONS);
  const config = resolveConfig(settings);
  const text = typeof input === "string" ? input : input.text;
  const result = readNewMessage(text, config, options);
  const diagnostics = lint(result, config, options)
    .concat(runCustomRules(options.rules ?? [], text, result, config, options))
    .sort(byPosition);
  return { valid: !hasErrors(diagnostics), diagnostics };
}
