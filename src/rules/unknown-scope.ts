import { problem } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import type { Check } from "./rule.js";

export const unknownScope: Check = ({ entries }, { scopes }) =>
  entries.flatMap(({ scope, positions }) =>
    (scope?.split(",") ?? [])
      .map((name) => name.trim())
      .filter((name) => !scopes.has(name.toLowerCase()))
      .map((name) =>
        problem(
          "unknown-scope",
          positions.scope,
          `unknown scope ${quote(name)}`,
          suggest(name, [...scopes.keys()], "scopes"),
        ),
      ),
  );
