import { existsSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import entryTemplate from "../../../hooks/lefthook-entry.sh?text";
import { readText, type FilePlan } from "../../files/plan.js";
import { shellWord } from "../../core/text/words.js";
import {
  findTool,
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

/** In the order in which lefthook looks for them. */
export const LEFTHOOK_FILES = ["yml", "yaml", "json", "jsonc", "toml"].flatMap((extension) =>
  ["lefthook", ".lefthook", ".config/lefthook"].map((name) => `${name}.${extension}`),
);

/** Lefthook skips a pre-push command when it sees no changed file, but never a script. */
const keyOf = (hook: string) => [hook, "scripts", "mkchlog"];
const valueOf = (hook: string) => ({
  runner: "sh",
  ...(hook === "pre-push" && { use_stdin: true }),
});

export function findLefthook(target: InstallTarget): HookManager | null {
  const file = LEFTHOOK_FILES.map((name) => join(target.repo.root, name)).find(existsSync);
  return file === undefined ? null : new Lefthook(file, target);
}

class Lefthook implements HookManager {
  readonly name = "lefthook";
  readonly installCommand = "lefthook install";
  readonly #format: SettingsFormat;
  readonly #programFolders: string[];

  constructor(
    readonly settingsFile: string,
    private readonly target: InstallTarget,
  ) {
    this.#format = new SettingsFormat(settingsFile);
    this.#programFolders = [target.packageDir ?? target.repo.root, target.repo.root];
  }

  get scriptsDir(): string {
    return scriptsFolder(this.#sourceDir());
  }

  calls(hook: string): boolean {
    return this.#get(keyOf(hook)) !== undefined || this.#hasOwnCommand(hook);
  }

  isActive(path: string): boolean {
    return readText(path).includes("call_lefthook");
  }

  planFiles(plan: FilePlan): string | null {
    const hooks = HOOKS.filter((hook) => !this.#hasOwnCommand(hook));
    if (hooks.length === 0) return null;
    const folder = this.#sourceDir();
    planScripts(plan, folder);
    planLineEnds(plan, folder, ["mkchlog", "mkchlog/*"]);
    for (const hook of hooks) {
      const entry = entryTemplate
        .replace("@HOOK@", hook)
        .replace("@PROJECT@", () => shellWord(this.target.project));
      plan.write(join(folder, hook, "mkchlog"), entry, "", true);
    }

    const missing = hooks.filter((hook) => !this.calls(hook));
    const addAll = (text: string) =>
      missing.reduce<string | null>(
        (edited, hook) =>
          edited === null ? null : this.#format.add(edited, keyOf(hook), valueOf(hook)),
        text,
      );
    if (addAll(readBytes(this.settingsFile)) === null)
      return this.#format.print(missing.map((hook) => [keyOf(hook), valueOf(hook)]));
    planEdit(plan, this.settingsFile, "lefthook runs mkchlog", (text) => addAll(text) ?? text);
    return null;
  }

  planActivation(plan: FilePlan, hooksDir: string): void {
    const program = requireTool(this.name, this.#programFolders);
    const worked = () =>
      HOOKS.every((hook) => !this.calls(hook) || this.isActive(join(hooksDir, hook)));
    plan.add("updated", hooksDir, `by ${this.installCommand}`, () =>
      runInstaller(this.target.repo.root, [program, "install"], worked),
    );
  }

  planRemoval(plan: FilePlan, hooksDir: string): void {
    const hooks = HOOKS.filter((hook) => this.#get(keyOf(hook)) !== undefined);
    planEdit(plan, this.settingsFile, "without mkchlog", (text) =>
      hooks.reduceRight((edited, hook) => this.#format.remove(edited, keyOf(hook)), text),
    );
    const folder = this.#sourceDir();
    if (!existsSync(join(scriptsFolder(folder), "launch.sh"))) return;
    for (const entry of HOOKS.map((hook) => join(folder, hook, "mkchlog"))) {
      plan.remove(entry);
      plan.removeIfEmpty(dirname(entry));
    }
    plan.remove(scriptsFolder(folder));
    planLineEndsRemoval(plan, folder);
    plan.removeIfEmpty(folder);

    // Only lefthook knows which hooks it still needs, because its settings can include other files.
    const program = findTool(this.name, this.#programFolders);
    const active = hooks.map((hook) => join(hooksDir, hook)).filter((path) => this.isActive(path));
    if (program === undefined || active.length === 0 || this.target.hooksPath) return;
    plan.add("updated", hooksDir, `by ${this.installCommand}`, () => {
      for (const path of active) rmSync(path);
      return runInstaller(this.target.repo.root, [program, "install"], () => true);
    });
  }

  #get(path: readonly string[]): unknown {
    return this.#format.get(readBytes(this.settingsFile), path);
  }

  /** Whether the user has written a command or job that calls mkchlog. */
  #hasOwnCommand(hook: string): boolean {
    return JSON.stringify(this.#get([hook]) ?? null).includes(`mkchlog hook ${hook}`);
  }

  #sourceDir(): string {
    const setting = this.#get(["source_dir"]);
    return join(this.target.repo.root, typeof setting === "string" ? setting : ".lefthook");
  }
}
