import { join } from "node:path";
import type { Config } from "../../core/config/config.js";
import { findSection } from "../../core/config/sections.js";
import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import type { Repo } from "../../git/repo.js";
import { Cache } from "./cache.js";
import { LookUpError } from "./error.js";
import { forgeLookUp } from "./forge.js";
import { jiraAddress, jiraLookUp } from "./jira.js";
import type { Repository } from "../../core/model/changelog.js";
import type { Change, ChangeEntry } from "../../core/entries/change.js";
import { warnAbout } from "../../core/entries/read-change.js";

const CONCURRENCY = 4;

type LookUp = (item: ChangeEntry) => Promise<void>;

interface Service {
  name: string;
  /** The settings to check after a failure. */
  settings: string;
  /** Throws a `LookUpError` if the settings allow no request. */
  connect: () => LookUp;
}

/**
 * Adds what Jira and the forge know to the entries. A failed request becomes a warning about its
 * commit. Returns the warnings that concern no commit: those about the settings.
 */
export async function lookUpOnline(
  repo: Repo,
  config: Config,
  repository: Repository | null,
  changes: readonly Change[],
): Promise<Diagnostic[]> {
  if (changes.every(({ entries }) => entries.length === 0)) return [];
  const cache = new Cache(join(repo.commonDir, "mkchlog", "look-ups.json"));
  const hasJira = jiraAddress(config) !== null;
  const forge = repository?.url && repository.forge;
  const isShown = ({ section, entry }: ChangeEntry) =>
    entry.breaking || (section !== null && !findSection(config, section)?.hidden);

  const services: Service[] = [];
  if (hasJira) {
    const settings = "JIRA_URL, JIRA_USERNAME and JIRA_TOKEN";
    services.push({ name: "Jira", settings, connect: () => jiraLookUp(config, cache) });
  }
  if (repository && (forge === "github" || forge === "gitlab")) {
    const [name, settings] =
      forge === "github"
        ? ["GitHub", "GITHUB_TOKEN and GITHUB_API_URL"]
        : ["GitLab", "GITLAB_TOKEN and GITLAB_URL"];
    const connect = (): LookUp => {
      const lookUp = forgeLookUp(repository, config.creditGroups, cache);
      return async (item) => (isShown(item) ? lookUp(item.entry) : undefined);
    };
    services.push({ name, settings, connect });
  }
  if (services.length === 0) {
    const message = "--online has nothing to ask: found no GitHub or GitLab remote, and no Jira";
    const hint = "add such a remote, or set links.repository and links.forge, or JIRA_URL";
    return [settingsWarning(message, hint)];
  }

  const warnings: Diagnostic[] = [];
  for (const service of services) {
    try {
      await lookUpAll(service, changes);
    } catch (error) {
      if (!(error instanceof LookUpError)) throw error;
      const hint = error.failure.hint ?? `check ${service.settings}`;
      warnings.push(settingsWarning(`${service.name} is not asked: ${error.message}`, hint));
    }
  }
  cache.save();
  return warnings;
}

function settingsWarning(message: string, hint: string): Diagnostic {
  const place = { commit: null, line: 1, column: 1, length: 1, source: "" };
  return { ...place, rule: "look-up-failed", severity: "warn", message, hint };
}

/** Looks up a few commits at a time. A failure that would repeat for every commit stops further requests. */
async function lookUpAll(
  { name, settings, connect }: Service,
  changes: readonly Change[],
): Promise<void> {
  const waiting = changes.filter(({ entries }) => entries.length > 0).reverse();
  const lookUp = connect();
  const state = { down: false };
  const reported = new Set<string>();

  async function work(): Promise<void> {
    for (let change = waiting.pop(); change && !state.down; change = waiting.pop()) {
      for (const item of change.entries) {
        try {
          await lookUp(item);
        } catch (error) {
          if (!(error instanceof LookUpError)) throw error;
          if (!report(change, error)) break;
        }
      }
    }
  }

  /** Returns whether the commit's other entries can still be looked up. */
  function report(change: Change, { message, failure }: LookUpError): boolean {
    if (state.down) return false;
    const { status, skipped, hint = `check ${settings}` } = failure;
    const warn = (result: string) => {
      warnAbout(change, "look-up-failed", `${message}; ${result}`, hint);
    };
    if (skipped !== undefined) {
      if (!reported.has(skipped)) warn(`only ${skipped} is left out`);
      reported.add(skipped);
      return true;
    }
    state.down = status !== 404 && status !== 422;
    warn(`${name} ${state.down ? "is not asked any further" : "does not know it, or hides it"}`);
    return false;
  }

  await Promise.all(Array.from({ length: CONCURRENCY }, work));
}
