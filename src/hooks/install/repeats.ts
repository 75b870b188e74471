import { join } from "node:path";
import { commandWord } from "../../core/text/words.js";
import type { FilePlan } from "../../files/plan.js";
import {
  configuredHooks,
  runsConfiguredHooks,
  type ConfiguredHook,
} from "../../git/configured-hooks.js";
import type { Repo } from "../../git/repo.js";
import { git, gitOrNull } from "../../git/run.js";
import { HOOKS } from "./scripts.js";

/** The setting of this clone that lists the hooks to turn on again. */
const RECORD = "mkchlog.turnedOff";
/** A command that does nothing but what an installed hook does. */
const ONLY_MKCHLOG = /^[^;&|<>`(\n]*mkchlog\S* hook [\w-]+$/;

/** Plans to turn off, in this clone, the hooks of git's configuration that would run mkchlog a second time. */
export async function planTurningOff(plan: FilePlan, { root, commonDir }: Repo): Promise<void> {
  for (const hook of await findRepeats(root)) {
    const { name, command, events } = hook;
    if (!ONLY_MKCHLOG.test(command) || events.length > 1) {
      plan.notes.push(repeatNote(hook));
      continue;
    }
    const detail = `hook.${name} is turned off here, or mkchlog would run twice`;
    plan.add("updated", join(commonDir, "config"), detail, async () => {
      await git(root, ["config", "--local", "--add", RECORD, name]);
      await git(root, ["config", "--local", "--replace-all", `hook.${name}.enabled`, "false"]);
    });
  }
}

export async function planTurningOn(plan: FilePlan, { root, commonDir }: Repo): Promise<void> {
  const record = await gitOrNull(root, ["config", "--local", "--get-all", RECORD]);
  for (const name of new Set(record?.split("\n"))) {
    plan.add("updated", join(commonDir, "config"), `hook.${name} is turned on again`, async () => {
      // The user may have removed this setting already.
      await gitOrNull(root, ["config", "--local", "--unset-all", `hook.${name}.enabled`]);
      await git(root, ["config", "--local", "--fixed-value", "--unset-all", RECORD, name]);
    });
  }
}

/** What to tell the user of a clone that has installed hooks. */
export async function repeatNotes(root: string): Promise<string[]> {
  return (await findRepeats(root)).map(repeatNote);
}

function repeatNote({ name }: ConfiguredHook): string {
  return `mkchlog runs twice, because hook.${name} in git's configuration calls it too. Take that call out, or run: git config ${commandWord(`hook.${name}.enabled`)} false`;
}

async function findRepeats(root: string): Promise<ConfiguredHook[]> {
  const hooks = (await Promise.all(HOOKS.map((event) => configuredHooks(root, event)))).flat();
  const ours = hooks.filter(({ command }) => /mkchlog.* hook\b/.test(command));
  if (ours.length === 0 || !(await runsConfiguredHooks(root))) return [];
  return [...new Map(ours.map((hook) => [hook.name, hook])).values()];
}
