import { isSkippedType, sectionOfType } from "../../core/commit/conventions/conventional/types.js";
import type { Config } from "../../core/config/config.js";
import { findSection } from "../../core/config/sections.js";
import { brokenSubjectRules } from "../../core/rules/subject-format.js";
import { upperFirst } from "../../core/text/words.js";

/**
 * Gives a subject a type, where the rules ask for one: "Open files" becomes "fix: open files".
 * `entry` is null for a commit that users will not notice.
 */
export function withType(
  subject: string,
  entry: { section?: string; scope?: string | null } | null,
  config: Config,
): string {
  if (subject === "" || !brokenSubjectRules(subject, config).includes("missing-type"))
    return subject;
  const types = entry ? typesOfSection(entry.section ?? "", config) : typesToSkip(config);
  const texts = [subject, subject.replace(/(?<!\.)\.$/, "")].flatMap((text) => [
    text,
    text.replace(/^./u, (letter) => letter.toLowerCase()),
    upperFirst(text),
  ]);
  const scope = entry?.scope ? `(${entry.scope})` : "";
  const candidates = types
    .flatMap((type) => texts.map((text) => `${type}${scope}: ${text}`))
    .map((text) => ({ text, broken: brokenSubjectRules(text, config) }))
    .filter(({ broken }) => !broken.includes("missing-type"));
  return candidates.sort((a, b) => a.broken.length - b.broken.length)[0]?.text ?? subject;
}

/** The best first. A section that has no type of its own gets a general one, and the entry names the section. */
function typesOfSection(name: string, config: Config): string[] {
  const section = findSection(config, name);
  if (!section) return [];
  const own = ["feat", "fix", ...config.types, section.id].filter(
    (type) => sectionOfType(type, config) === section.id,
  );
  return [...own, section.bump === "patch" ? "fix" : "feat", ...config.types];
}

function typesToSkip(config: Config): string[] {
  return ["chore", ...config.types.filter((type) => isSkippedType(type, config)), ...config.types];
}
