import { join } from "node:path";
import { isMap, isScalar, isSeq, parseDocument } from "yaml";
import { readText, writeFile } from "../../files/plan.js";
import { printable } from "../../core/text/printable.js";
import { readBytes } from "./manager.js";
import { LEFTHOOK_FILES } from "./lefthook.js";
import { SettingsFormat } from "./settings-format.js";
import { SIMPLE_GIT_HOOKS_FILES } from "./simple-git-hooks.js";

/** A line with which a hook runs commitlint. */
export interface CommitlintCall {
  /** From the root of the repository. */
  file: string;
  line: number;
  text: string;
  /** Null if the line does other work too, or if other lines depend on it. */
  remove: (() => void) | null;
}

const MENTION =
  /^(?!\s*(?:#|\/\/)).*(?:\bcommitlint\b.* (?:--edit|-e|-E)\b|\b(?:npx|run|exec|yarn|pnpm|bunx?)\b.*[ /]commitlint\b|^\s*commitlint(?:\s|$)|\|.*\bcommitlint\b|id: commitlint)/;
const ONLY_COMMITLINT =
  /^(?:(?:npx|npm|pnpm|pnpx|yarn|bunx?|run|exec|dlx|x|--?[\w-]*) +)*(?:\S*\/)?commitlint(?: [^;&|`()<>\\]*)?$/;

/** Where the project's commit-msg hook runs commitlint. */
export function findCommitlintCalls(root: string): CommitlintCall[] {
  const files = [
    ".husky/commit-msg",
    ...LEFTHOOK_FILES,
    ...SIMPLE_GIT_HOOKS_FILES,
    "package.json",
    ".pre-commit-config.yaml",
  ];
  return files.flatMap((file) => {
    const path = join(root, file);
    const lines = readText(path).split(/\r?\n/);
    const index = lines.findIndex(
      (line) => MENTION.test(line) && (file !== "package.json" || line.includes('"commit-msg"')),
    );
    if (index === -1) return [];
    const edited = withoutCall(file, readBytes(path), index);
    const remove =
      edited === null
        ? null
        : () => {
            writeFile(path, Buffer.from(edited, "latin1"));
          };
    return [{ file, line: index + 1, text: printable(lines[index]?.trim() ?? ""), remove }];
  });
}

function withoutCall(file: string, text: string, index: number): string | null {
  if (file.startsWith(".husky/")) return withoutLine(text, index);
  if (/\.[cm]?js$|pre-commit/.test(file)) return null;
  const format = new SettingsFormat(file);
  const isCall = (path: string[]) => {
    const command = format.get(text, path);
    return typeof command === "string" && ONLY_COMMITLINT.test(command.trim());
  };
  if (!file.includes("lefthook")) {
    const path = [...(file === "package.json" ? ["simple-git-hooks"] : []), "commit-msg"];
    // The key in package.json stays, because it tells that the project uses this manager.
    return isCall(path) ? format.remove(text, path, path.length - 1) : null;
  }
  const commands = Object.keys(format.get(text, ["commit-msg", "commands"]) ?? {});
  const path = commands
    .map((name) => ["commit-msg", "commands", name])
    .find((command) => isCall([...command, "run"]));
  if (!path || endsWithBlockList(text, path)) return null;
  const edited = format.remove(text, path);
  return edited === text ? null : edited;
}

/** A list's range includes the line end after it, so removing it would take the next line too. */
function endsWithBlockList(text: string, path: string[]): boolean {
  const command = parseDocument(text).getIn(path);
  const last = isMap(command) ? command.items.at(-1)?.value : null;
  return (isSeq(last) && !last.flow) || (isScalar(last) && last.type?.startsWith("BLOCK") === true);
}

function withoutLine(script: string, index: number): string | null {
  const lines = script.split(/(?<=\n)/);
  // The line may be all that an `if` holds, or go on from the line above.
  const isNested = /(?:\bthen|\belse|\bdo|[{(\\|&])\s*$/.test(lines.slice(0, index).join(""));
  if (isNested || !ONLY_COMMITLINT.test(lines[index]?.trimEnd() ?? "")) return null;
  return lines.toSpliced(index, 1).join("");
}
