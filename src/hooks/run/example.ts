import { formatBlock } from "../../core/commit/conventions/block/write.js";
import { CONVENTIONS } from "../../core/commit/conventions/conventions.js";
import { readNewMessage } from "../../core/commit/overrides.js";
import type { ReadResult } from "../../core/commit/read.js";
import type { Config } from "../../core/config/config.js";
import { exampleSection, findSection } from "../../core/config/sections.js";
import type { ConventionName } from "../../core/config/settings.js";
import { lint } from "../../core/rules/lint.js";
import { upperFirst } from "../../core/text/words.js";

/** Commit messages in a project's own convention. Each is null if none was found that its rules accept. */
export interface ExampleMessages {
  /** A commit that users will notice. */
  listed: string | null;
  /** One that they will not. */
  skipped: string | null;
}

const FIX = "open empty files again";
const CHORE = "rename a variable";
const DESCRIPTION = "What users should know.";

/** Tries the usual forms against the rules, so that the hook has no remark on an example. */
export function exampleMessages(config: Config): ExampleMessages {
  const context = { stage: "commit", merge: false } as const;
  const firstGood = (messages: string[], isWanted: (reading: ReadResult) => boolean) =>
    messages.find((text) => {
      const reading = readNewMessage(text, config, context);
      return isWanted(reading) && lint(reading, config, context).length === 0;
    }) ?? null;
  const isListed = ({ entries }: ReadResult) =>
    entries.some(({ section }) => findSection(config, section ?? "")?.hidden === false);

  const fixes = config.conventions.flatMap((name) => fixMessages(name, config));
  const chores = typedSubjects(["chore", "refactor", ...config.types], CHORE, config);
  const skips = [
    ...(config.conventions[0] === "conventional" ? chores : []),
    ...[upperFirst(CHORE), ...chores].map((subject) => `${subject}\n\nchangelog: skip`),
  ];
  return { listed: firstGood(fixes, isListed), skipped: firstGood(skips, ({ skip }) => skip) };
}

function fixMessages(convention: ConventionName, config: Config): string[] {
  const section = exampleSection(config, "fixes");
  const typed = typedSubjects(["fix", section, "feat", ...config.types], FIX, config);
  if (convention === "conventional") return typed;
  const title = upperFirst(FIX);
  return [title, FIX, ...typed].map((subject) => {
    const paragraphs = CONVENTIONS[convention].withEntry([subject], section, config) ?? [
      subject,
      formatBlock({ section, title, description: DESCRIPTION }).trimEnd(),
    ];
    return paragraphs.join("\n\n");
  });
}

/** Subjects of Conventional Commits, first without a scope, and in both letter cases. */
function typedSubjects(types: readonly string[], text: string, { scopes }: Config): string[] {
  const [scope = "app"] = scopes.keys();
  return types.flatMap((type) =>
    [type, `${type}(${scope})`].flatMap((head) =>
      [text, upperFirst(text)].map((words) => `${head}: ${words}`),
    ),
  );
}
