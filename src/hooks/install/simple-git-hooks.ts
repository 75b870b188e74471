import { existsSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { readText, slashPath, writeFile, type FilePlan } from "../../files/plan.js";
import { shellWord } from "../../core/text/words.js";
import {
  planEdit,
  planLineEnds,
  planLineEndsRemoval,
  readBytes,
  requireTool,
  runInstaller,
  type HookManager,
} from "./manager.js";
import { HOOKS, planScripts, scriptsFolder } from "./scripts.js";
import { SettingsFormat } from "./settings-format.js";
import type { InstallTarget } from "./target.js";

const NAME = "simple-git-hooks";
/** In the order in which simple-git-hooks looks for them, before its key in package.json. */
export const SIMPLE_GIT_HOOKS_FILES = [
  ...[`.${NAME}`, NAME].flatMap((name) => [`${name}.cjs`, `${name}.js`, `${name}.mjs`]),
  `.${NAME}.json`,
  `${NAME}.json`,
];

export function findSimpleGitHooks(target: InstallTarget): HookManager | null {
  for (const folder of new Set([target.packageDir ?? target.repo.root, target.repo.root])) {
    const file = SIMPLE_GIT_HOOKS_FILES.map((name) => join(folder, name)).find(existsSync);
    if (file !== undefined) return new SimpleGitHooks(file, [], target);
    const manifest = join(folder, "package.json");
    if (/"simple-git-hooks"\s*:\s*\{/.test(readText(manifest))) {
      const settings = new SettingsFormat(manifest).get(readBytes(manifest), [NAME]);
      if (settings !== undefined) return new SimpleGitHooks(manifest, [NAME], target);
    }
  }
  return null;
}

class SimpleGitHooks implements HookManager {
  readonly name = NAME;
  readonly installCommand = `npx ${NAME}`;
  readonly #format: SettingsFormat;
  readonly #folder: string;
  /** Reading a JavaScript file's settings would mean running it. */
  readonly #isCode: boolean;

  constructor(
    readonly settingsFile: string,
    private readonly key: readonly string[],
    private readonly target: InstallTarget,
  ) {
    this.#format = new SettingsFormat(settingsFile);
    this.#folder = join(dirname(settingsFile), `.${NAME}`);
    this.#isCode = !settingsFile.endsWith(".json");
  }

  get scriptsDir(): string {
    return scriptsFolder(this.#folder);
  }

  calls(hook: string): boolean {
    return callsMkchlog(this.#isCode ? readText(this.settingsFile) : this.#command(hook), hook);
  }

  isActive(path: string): boolean {
    const [text, hook] = [readText(path), basename(path)];
    const command = this.#isCode ? "" : this.#command(hook);
    return (
      (text.includes("SIMPLE_GIT_HOOKS") || (command !== "" && text.endsWith(command))) &&
      callsMkchlog(text, hook) === this.calls(hook)
    );
  }

  planFiles(plan: FilePlan): string | null {
    planScripts(plan, this.#folder);
    planLineEnds(plan, this.#folder, ["mkchlog/*"]);
    const missing = HOOKS.filter((hook) => !this.calls(hook));
    if (missing.length === 0) return null;
    const addAll = (text: string) =>
      missing.reduce<string | null>((edited, hook) => edited && this.#add(edited, hook), text);
    if (this.#isCode || addAll(readBytes(this.settingsFile)) === null) {
      const lines = missing.map((hook) => `"${hook}": ${JSON.stringify(this.#prefix(hook))},`);
      return [...lines, "// If a hook has a command already, put it at the end of the text."].join(
        "\n",
      );
    }
    planEdit(plan, this.settingsFile, `${NAME} runs mkchlog`, (text) => addAll(text) ?? text);
    return null;
  }

  planActivation(plan: FilePlan, hooksDir: string): void {
    if (this.#isCode) {
      plan.addUnreported(hooksDir, () => {
        throw new MkchlogError(
          "cannot-install",
          `the hooks are not active yet, because mkchlog does not run ${plan.name(this.settingsFile)}`,
          `run: ${this.installCommand}`,
        );
      });
      return;
    }
    const cwd = dirname(this.settingsFile);
    const program = requireTool(NAME, [cwd, this.target.repo.root]);
    plan.add("updated", hooksDir, `by ${NAME}`, async () => {
      // With the project's own settings, it would delete every hook that they do not name.
      const file = join(this.target.stateDir, `${NAME}.json`);
      const settings = this.#format.get(readBytes(this.settingsFile), this.key) as object;
      writeFile(file, JSON.stringify({ ...settings, preserveUnused: true }));
      const worked = () =>
        HOOKS.every((hook) => !this.calls(hook) || this.isActive(join(hooksDir, hook)));
      await runInstaller(cwd, [program, file], worked).finally(() => rmSync(file));
    });
  }

  planRemoval(plan: FilePlan, hooksDir: string): void {
    if (this.#isCode && HOOKS.some((hook) => this.calls(hook))) {
      plan.notes.push(
        `Delete mkchlog's commands from ${plan.name(this.settingsFile)}, and run uninstall-hooks again.`,
      );
      return;
    }
    if (!this.#isCode)
      planEdit(plan, this.settingsFile, "without mkchlog", (text) =>
        HOOKS.reduceRight((edited, hook) => this.#remove(edited, hook), text),
      );
    for (const hook of HOOKS) {
      const path = join(hooksDir, hook);
      const text = readText(path);
      if (text.endsWith(this.#call(hook))) plan.remove(path);
      else if (text.includes(this.#prefix(hook)))
        plan.write(path, text.replace(this.#prefix(hook), ""), "without mkchlog", true);
    }
    if (!existsSync(scriptsFolder(this.#folder))) return;
    plan.remove(scriptsFolder(this.#folder));
    planLineEndsRemoval(plan, this.#folder);
    plan.removeIfEmpty(this.#folder);
  }

  #command(hook: string, text = readBytes(this.settingsFile)): string {
    const command = this.#format.get(text, [...this.key, hook]);
    return typeof command === "string" ? command : "";
  }

  #add(text: string, hook: string): string | null {
    const path = [...this.key, hook];
    if (this.#format.get(text, path) === undefined)
      return this.#format.add(text, path, this.#call(hook));
    // The user's command keeps its own escapes. A script in package.json can have the same name.
    const wanted = this.#prefix(hook) + this.#command(hook, text);
    const edits = [...text.matchAll(new RegExp(`"${hook}"\\s*:\\s*"`, "g"))].map((match) => {
      const at = match.index + match[0].length;
      return text.slice(0, at) + asJsonBytes(this.#prefix(hook)) + text.slice(at);
    });
    return edits.find((edited) => this.#command(hook, edited) === wanted) ?? null;
  }

  #remove(text: string, hook: string): string {
    return this.#command(hook, text) === this.#call(hook)
      ? this.#format.remove(text, [...this.key, hook], this.key.length)
      : text.replace(asJsonBytes(this.#prefix(hook)), "");
  }

  /** The hook stays in place when a branch without our scripts is checked out. */
  #call(hook: string): string {
    const { root } = this.target.repo;
    const script = shellWord(slashPath(root, join(scriptsFolder(this.#folder), hook)));
    const project = slashPath(root, dirname(this.settingsFile));
    const variable = project === "" ? "" : `mkchlog_project=${shellWord(project)} `;
    return `[ ! -f ${script} ] || ${variable}sh ${script} "$@"`;
  }

  /** What goes before the user's command. That needs the list of refs too, so stdin is given back. */
  #prefix(hook: string): string {
    if (hook !== "pre-push") return `${this.#call(hook)} || exit; `;
    return `refs=$(cat); printf '%s\\n' "$refs" | { ${this.#call(hook)}; } || exit; [ -z "$refs" ] || exec <<REFS\n$refs\nREFS\n`;
  }
}

function callsMkchlog(command: string, hook: string): boolean {
  return command.includes(`mkchlog/${hook}`) || command.includes(`mkchlog hook ${hook}`);
}

function asJsonBytes(text: string): string {
  return Buffer.from(JSON.stringify(text).slice(1, -1)).toString("latin1");
}
