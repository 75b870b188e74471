import { join } from "node:path";
import { fileInProject } from "../config-file/project-file.js";
import { withOverride } from "../config-file/write-override.js";
import { readCommit, toOverride } from "../core/commit/overrides.js";
import type { Override } from "../core/config/config.js";
import type { Commit } from "../core/model/commit.js";
import { FilePlan } from "../files/plan.js";
import { readIfExists } from "../files/write.js";
import { readCommits } from "../git/log.js";
import { findCommit, listUnpushed } from "../git/revisions.js";
import { copyCommits, type Copies } from "../git/rewrite.js";
import { git } from "../git/run.js";
import { assertNoOperation, refusal, type FixPlan, type Rejected } from "./find.js";
import type { Repair } from "./message.js";

export interface FixResult extends Copies {
  /** The configuration file, if it got overrides. */
  file: string | null;
  overrides: number;
  /** The other branches and tags that still have the old commits. */
  leftBehind: string[];
}

type NewOverride = [Commit, Exclude<Override, "unlisted">];

/** Stores the repairs. All that can fail is tried before the branch moves or the settings change. */
export async function applyFix(
  plan: FixPlan,
  repairs: ReadonlyMap<Rejected, Repair>,
): Promise<FixResult> {
  const { repo, config } = plan;
  const messages = new Map<string, string>();
  const overrides: NewOverride[] = [];
  for (const [{ commit, published }, { text, reading }] of repairs) {
    if (published) {
      const own = readCommit(commit, undefined, config).entries;
      overrides.push([commit, toOverride(reading.entries, own)]);
    } else messages.set(commit.sha, text);
  }
  const copies = await copyCommits(repo, messages.size > 0 ? plan.unpublished : [], messages);
  overrides.push(...(await overridesOfCopies(plan, copies, overrides)));

  const file = config.file ?? join(repo.root, ".mkchlog.yml");
  const change = (old: Buffer | null) =>
    overrides.reduce(
      (bytes, [commit, override]) => withOverride(bytes, file, commit, override, config),
      old ?? Buffer.alloc(0),
    );
  if (overrides.length > 0) {
    // The configuration may be a link that a stranger's commit has added.
    if (config.file === null) fileInProject(config, file, "configuration");
    change(readIfExists(file));
  }
  const leftBehind = await moveBranch(plan, copies, [...messages.keys()]);
  if (overrides.length > 0) await new FilePlan(repo.root).edit(file, change).apply();
  const written = overrides.length > 0 ? file : null;
  return { ...copies, file: written, overrides: overrides.length, leftBehind };
}

/** An override names an id, so a copy needs its own. The old one stays, for the way back. */
async function overridesOfCopies(
  { repo, config }: FixPlan,
  { ids }: Copies,
  added: readonly NewOverride[],
): Promise<NewOverride[]> {
  return (await readCommits(repo, [...ids.keys()])).flatMap((commit): NewOverride[] => {
    const override =
      added.find(([{ sha }]) => sha === commit.sha)?.[1] ??
      config.history.overrides.of(commit.sha, "");
    if (override === undefined) return [];
    const copy = { ...commit, sha: ids.get(commit.sha) ?? "" };
    return [[copy, override === "unlisted" ? "skip" : override]];
  });
}

/** Returns the other refs that have a commit which was replaced. */
async function moveBranch(
  { repo, ref }: FixPlan,
  { ids }: Copies,
  changed: string[],
): Promise<string[]> {
  const old = repo.head ?? "";
  const tip = ids.get(old);
  if (tip === undefined) return [];
  await assertNoOperation(repo);
  const unpushed = new Set(await listUnpushed(repo, { tips: changed, excluded: [] }));
  if (changed.some((sha) => !unpushed.has(sha)))
    throw refusal("the commits were pushed meanwhile, so nothing was changed", "run this again");
  try {
    // With the old id, git refuses if the branch has moved.
    await git(repo.root, ["update-ref", "--create-reflog", "-m", "mkchlog fix", ref, tip, old]);
  } catch (error) {
    if ((await findCommit(repo, ref)) === old) throw error;
    throw refusal("the branch has moved meanwhile, so nothing was changed", "run this again");
  }
  const contains = changed.map((sha) => `--contains=${sha}`);
  const args = ["for-each-ref", "--format=%(refname:short)", ...contains];
  return (await git(repo.root, [...args, "refs/heads", "refs/tags"])).match(/.+/g) ?? [];
}
