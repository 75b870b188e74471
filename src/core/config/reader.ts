import { errorMessage } from "../diagnostics/error.js";
import { compilePattern, compileReplacement, type Replacement } from "../text/pattern.js";
import { TimedPattern } from "./slow-pattern.js";
import { quote } from "../text/words.js";
import { findSection, suggestSection, type SectionTable } from "./sections.js";
import { configError, type Path, type Source } from "./source.js";
import type { WrittenReplacement } from "./settings.js";

/** Makes the checks that a JSON Schema cannot: that patterns compile, and that named sections exist. */
export class SettingReader {
  constructor(
    private readonly source: Source,
    private readonly table: SectionTable,
  ) {}

  fail(path: Path, message: string, hint: string): never {
    throw configError(this.source.locate(path, "value"), message, hint);
  }

  pattern(text: string | undefined, path: Path, flags = ""): RegExp | null {
    return text === undefined ? null : this.requiredPattern(text, path, flags);
  }

  requiredPattern(text: string, path: Path, flags = ""): RegExp {
    try {
      const pattern = compilePattern(text, flags);
      return new TimedPattern(pattern, pattern.flags, path.join("."));
    } catch (error) {
      return this.fail(
        path,
        errorMessage(error),
        "fix the pattern; a backslash makes the next character literal",
      );
    }
  }

  replacements(settings: WrittenReplacement[] = [], path: Path): Replacement[] {
    return settings.map(({ pattern, replace }, index) =>
      compileReplacement(this.requiredPattern(pattern, [...path, index, "pattern"], "g"), replace),
    );
  }

  section(name: string | undefined, path: Path): string | null {
    return name === undefined ? null : this.requiredSection(name, path);
  }

  requiredSection(name: string, path: Path): string {
    const section = findSection(this.table, name);
    return (
      section?.id ??
      this.fail(path, `unknown section ${quote(name)}`, suggestSection(this.table, name))
    );
  }
}
