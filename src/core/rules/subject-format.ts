import { readMessage } from "../commit/read.js";
import type { Config } from "../config/config.js";
import { fullStop } from "./full-stop.js";
import { subjectCase, typeCase } from "./letter-case.js";
import { missingScope } from "./missing-scope.js";
import { missingType } from "./missing-type.js";
import { unknownType } from "./unknown-type.js";

const CHECKS = {
  "missing-type": missingType,
  "unknown-type": unknownType,
  "type-case": typeCase,
  "missing-scope": missingScope,
  "subject-case": subjectCase,
  "full-stop": fullStop,
};

/** The project's rules on the format of a subject that this one breaks. For subjects that mkchlog proposes. */
export function brokenSubjectRules(subject: string, config: Config): string[] {
  const reading = readMessage(subject, config, {});
  if (reading.message.kind !== "ordinary") return [];
  return Object.entries(CHECKS)
    .filter(([id]) => (config.rules[id] ?? "off") !== "off")
    .filter(([, check]) => check(reading, config, {}).length > 0)
    .map(([id]) => id);
}
