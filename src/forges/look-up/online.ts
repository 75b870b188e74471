import { join } from "node:path";
import type { Config } from "../../config/config.js";
import { findSection } from "../../config/sections.js";
import type { Repo } from "../../git/repo.js";
import { Cache } from "./cache.js";
import { LookUpError } from "./error.js";
import { forgeLookUp } from "./forge.js";
import { jiraAddress, jiraLookUp } from "./jira.js";
import type { Repository } from "../../model/changelog.js";
import type { Change, ChangeEntry } from "../../releases/change.js";
import { warnAbout } from "../../releases/read-change.js";

const CONCURRENCY = 4;

type LookUp = (item: ChangeEntry) => Promise<void>;

/** Adds what Jira and the forge know to the entries. A failure becomes a warning about its commit. */
export async function lookUpOnline(
  repo: Repo,
  config: Config,
  repository: Repository | null,
  changes: readonly Change[],
): Promise<void> {
  const cache = new Cache(join(repo.commonDir, "mkchlog", "look-ups.json"));
  const hasJira = jiraAddress(config) !== null;
  const forge = repository?.url && repository.forge;
  const isShown = ({ section, entry }: ChangeEntry) =>
    entry.breaking || (section !== null && !findSection(config, section)?.hidden);

  if (hasJira)
    await lookUpAll("Jira", "JIRA_URL, JIRA_USERNAME and JIRA_TOKEN", changes, () =>
      jiraLookUp(config, cache),
    );
  if (repository && (forge === "github" || forge === "gitlab")) {
    const [name, settings] =
      forge === "github"
        ? ["GitHub", "GITHUB_TOKEN and GITHUB_API_URL"]
        : ["GitLab", "GITLAB_TOKEN and GITLAB_URL"];
    await lookUpAll(name, settings, changes, () => {
      const lookUp = forgeLookUp(repository, config.creditGroups, cache);
      return async (item) => (isShown(item) ? lookUp(item.entry) : undefined);
    });
  } else if (!hasJira) {
    await lookUpAll("the forge", "links.repository and links.forge, or JIRA_URL", changes, () => {
      throw new LookUpError("--online knows GitHub, GitLab and Jira, and found none of them");
    });
  }
  cache.save();
}

/** Looks up a few commits at a time. A failure that would repeat for every commit stops further requests. */
async function lookUpAll(
  service: string,
  settings: string,
  changes: readonly Change[],
  connect: () => LookUp,
): Promise<void> {
  const waiting = changes.filter(({ entries }) => entries.length > 0).reverse();
  let lookUp: LookUp | undefined;
  const state = { down: false };
  const reported = new Set<string>();

  async function work(): Promise<void> {
    for (let change = waiting.pop(); change && !state.down; change = waiting.pop()) {
      for (const item of change.entries) {
        try {
          await (lookUp ??= connect())(item);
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
    warn(`${service} ${state.down ? "is not asked any further" : "does not know it, or hides it"}`);
    return false;
  }

  await Promise.all(Array.from({ length: CONCURRENCY }, work));
}
