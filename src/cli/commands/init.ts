import { relative } from "node:path";
import { confirm, multiselect } from "@clack/prompts";
import { MkchlogError } from "../../api/errors.js";
import {
  convertConfig,
  createConfig,
  detectConventions,
  detectLinks,
  detectSquashes,
  findFilesToConvert,
  listConventions,
  type ConventionName,
  type FailedFile,
  type NewConfig,
  type Requirement,
} from "../../api/init.js";
import type { Context } from "../context.js";
import { advise, note, warn } from "../output.js";
import { withNpx } from "../own-command.js";
import { answer, canAsk, ON_STDERR } from "../prompts/ask.js";
import { offerToRemoveCommitlint } from "../prompts/commitlint-hook.js";
import { showLatestRelease } from "../reporters/latest-release.js";
import { withProgress } from "../reporters/progress.js";

export interface InitFlags {
  from?: string;
  yes?: true;
}

export async function init(context: Context, { from, yes }: InitFlags): Promise<number> {
  const interactive = !yes && canAsk();
  const { path, notes, unconverted, replacesCommitlint } = await (from === undefined
    ? setUp(context, interactive)
    : withProgress(() => convertConfig(context, from)));
  for (const text of notes) note(text);
  for (const name of unconverted) warn(`not carried over: ${withNpx(name)}`);
  if (replacesCommitlint) await offerToRemoveCommitlint(context.cwd, interactive);
  await showLatestRelease(context.cwd, path);
  advise(`Wrote ${relative(context.cwd, path)}. Next: mkchlog install-hooks`);
  return 0;
}

/** Starts from the files of other tools, if the repository has any, and else from its history. */
async function setUp(context: Context, interactive: boolean): Promise<NewConfig> {
  const { files, warnings, failures } = await findFilesToConvert(context);
  for (const text of warnings) warn(text);
  for (const failure of failures) await confirmLeavingOut(failure, interactive);
  const changelog = await offerConversion(files.changelog, interactive);
  const commitlint = await offerConversion(files.commitlint, interactive);
  const from = changelog ?? commitlint;
  if (from !== undefined)
    return withProgress(() => convertConfig(context, from, { commitlint, wasFound: true }));
  const choices = await choose(context, interactive);
  return withProgress(() => createConfig(context, choices));
}

/** Converting the file later means starting again, so the user decides before any other question. */
async function confirmLeavingOut({ file, error }: FailedFile, interactive: boolean): Promise<void> {
  const text = `${file} is not converted: ${error.message}\n  hint: ${withNpx(error.hint)}`;
  if (!interactive) {
    warn(`${text}\n  init never overwrites, so remove the new configuration before you try again`);
    return;
  }
  warn(text);
  const message = `Continue without the settings of ${file}?`;
  if (!(await answer(confirm({ ...ON_STDERR, message, initialValue: false }))))
    throw new MkchlogError("invalid-option", "nothing was written", error.hint);
}

/** The file, unless the user does not want it converted. */
async function offerConversion(
  file: string | undefined,
  interactive: boolean,
): Promise<string | undefined> {
  if (file === undefined) return undefined;
  if (!interactive) note(`Converting ${file}.`);
  else if (!(await answer(confirm({ ...ON_STDERR, message: `Convert ${file}?` }))))
    return undefined;
  return file;
}

async function choose(context: Context, interactive: boolean) {
  const used = await withProgress(() => detectConventions(context.cwd));
  const examples = listConventions().flatMap(({ name, example }) =>
    used.includes(name) ? `"${example}"` : [],
  );
  if (used.length > 0) note(`This history has entries like ${examples.join(" and ")}.`);
  const proposed: ConventionName[] = used.length > 0 ? used : ["block"];
  return interactive
    ? {
        conventions: await askConventions(proposed),
        require: await askRequirement(await detectSquashes(context.cwd)),
        links: await askLinks(await detectLinks(context.cwd)),
      }
    : { conventions: proposed };
}

function askConventions(initialValues: ConventionName[]): Promise<ConventionName[]> {
  const options = listConventions().map(({ name, example }) => ({ value: name, label: example }));
  const message = "How do commits give their entries? (space selects, enter confirms)";
  return answer(multiselect({ ...ON_STDERR, message, options, initialValues }));
}

async function askRequirement(initialValue: boolean): Promise<Requirement> {
  const message =
    "Is one entry for a whole branch enough, so that WIP commits pass? (require: branch)";
  return (await answer(confirm({ ...ON_STDERR, message, initialValue }))) ? "branch" : "commit";
}

function askLinks(initialValue: boolean): Promise<boolean> {
  const message = "Link entries to their commits and pull requests?";
  return answer(confirm({ ...ON_STDERR, message, initialValue }));
}
