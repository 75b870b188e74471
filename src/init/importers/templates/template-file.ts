import { lstatSync } from "node:fs";
import { dirname, join } from "node:path";

/** A name for a translated template that no file beside the configuration has. */
export function newTemplateFile(configPath: string): { name: string; path: string } {
  for (let number = 1; ; number++) {
    const name = number === 1 ? "changelog.liquid" : `changelog-${number}.liquid`;
    const path = join(dirname(configPath), name);
    if (!lstatSync(path, { throwIfNoEntry: false })) return { name, path };
  }
}
