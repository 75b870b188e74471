import { gitOrNull } from "./run.js";
import { isGitAtLeast } from "./version.js";

/** Whether this git runs the hooks in its configuration. Earlier versions ignore those settings. */
export function runsConfiguredHooks(cwd: string): Promise<boolean> {
  return isGitAtLeast(cwd, 2, 54);
}

export interface ConfiguredHook {
  name: string;
  command: string;
  events: string[];
  enabled: boolean;
}

/** The hooks that `hook.<name>.command` and `hook.<name>.event` set for an event, if enabled. */
export async function configuredHooks(cwd: string, event: string): Promise<ConfiguredHook[]> {
  const output = await gitOrNull(cwd, ["config", "-z", "--get-regexp", "^hook\\."]);
  const hooks = new Map<string, ConfiguredHook>();
  for (const setting of output?.split("\0") ?? []) {
    const [, name = "", key, value = "true"] =
      /^hook\.(.+)\.(command|event|enabled)(?:\n([^]*))?$/.exec(setting) ?? [];
    const hook = hooks.get(name) ?? { name, command: "", events: [], enabled: true };
    hooks.set(name, hook);
    if (key === "command") hook.command = value;
    if (key === "event") hook.events = value === "" ? [] : [...hook.events, value];
    if (key === "enabled") hook.enabled = !/^(?:false|no|off|0|)$/i.test(value);
  }
  return [...hooks.values()].filter(({ events, enabled }) => enabled && events.includes(event));
}
