import { parseVersion } from "../model/version.js";
import { quote } from "../text/words.js";
import type { BumpConfig } from "./config.js";
import type { SettingReader } from "./reader.js";
import type { WrittenBump } from "./settings.js";

export function resolveBump(settings: WrittenBump = {}, read: SettingReader): BumpConfig {
  const { types, fixed, linked, "first-version": first } = settings;
  const pattern = (size: "major" | "minor" | "none") =>
    read.pattern(types?.[size], ["bump", "types", size]);
  const firstVersion = first === undefined ? null : parseVersion(first);
  if (first !== undefined && !firstVersion)
    read.fail(["bump", "first-version"], `${quote(first)} is not a version`, "give one like 0.1.0");
  return {
    types: types
      ? { major: pattern("major"), minor: pattern("minor"), none: pattern("none") }
      : null,
    before1: {
      major: settings["major-before-1"] ?? "minor",
      minor: settings["minor-before-1"] ?? "minor",
      patch: "patch",
    },
    firstVersion,
    always: settings.always ?? null,
    calendar: settings.calendar ?? null,
    dependents: settings.dependents ?? "out-of-range",
    groups: (fixed ?? linked) ? { fixed: fixed ?? [], linked: linked ?? [] } : null,
  };
}
