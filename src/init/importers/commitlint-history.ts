import type { Repo } from "../../git/repo.js";
import type { Config } from "../../core/config/config.js";
import { findBaseline } from "../baseline.js";
import type { ConvertedConfig } from "./importer.js";

/** The settings that exempt the old commits which the converted rules reject, so that they block no push. */
export async function exemptHistory(
  repo: Repo,
  config: Config,
): Promise<ConvertedConfig["settings"]> {
  const { skipUpTo, skipList, accepted } = await findBaseline(repo, config);
  return {
    ...(skipUpTo !== null && { "skip-commits-up-to": skipUpTo }),
    ...(skipList.length > 0 && { "skip-commits-list": skipList }),
    ...(accepted.length > 0 && { overrides: Object.fromEntries(accepted.map((sha) => [sha, {}])) }),
  };
}
