import { problem } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import type { Check } from "./rule.js";
import { splitScope, subjectHeader } from "./subject-header.js";

export const unknownScope: Check = ({ message, entries }, config) => {
  const used = entries.map(({ scope, positions }) => ({ scope, at: positions.scope }));
  const header = subjectHeader(message, config);
  // An entry that was made from the subject has its scope already, or the one that a matcher gave it.
  if (header && !used.some(({ scope, at }) => scope !== null && at.line === header.at.scope.line))
    used.push({ scope: header.scope, at: header.at.scope });

  const isUnknown = (name: string) => !config.scopes.has(name.trim().toLowerCase());
  return used.flatMap(({ scope, at }) =>
    (scope?.split(",") ?? [])
      .filter(isUnknown)
      .flatMap(splitScope)
      .filter(isUnknown)
      .map((name) =>
        problem(
          "unknown-scope",
          at,
          `unknown scope ${quote(name)}`,
          suggest(name, [...config.scopes.keys()], "scopes"),
        ),
      ),
  );
};
