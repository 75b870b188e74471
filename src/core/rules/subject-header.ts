import { readHeader, type Header } from "../commit/conventions/conventional/header.js";
import type { Message } from "../commit/message.js";
import type { Config } from "../config/config.js";
import { leadingSpace } from "../text/lines.js";

/** The subject as `type(scope): description`, also of a commit that gives no entry. */
export function subjectHeader(message: Message, config: Config): Header | null {
  if (!config.conventions.includes("conventional")) return null;
  const line = message.line(message.subjectIndex);
  return readHeader(line.trim(), message.subjectIndex, leadingSpace(line), config);
}

/** `api/cli` and `api, cli` both name two scopes. */
export function splitScope(scope: string): string[] {
  return scope.split(/[,/\\]/).map((name) => name.trim());
}
