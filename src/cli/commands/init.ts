import { relative } from "node:path";
import { confirm, multiselect } from "@clack/prompts";
import {
  convertConfig,
  createConfig,
  detectConventions,
  detectLinks,
  findConfigToConvert,
  listConventions,
  type ConventionName,
  type Requirement,
} from "../../api/init.js";
import type { Context } from "../context.js";
import { note, warn } from "../output.js";
import { answer, canAsk, ON_STDERR } from "../prompts/ask.js";
import { withProgress } from "../reporters/progress.js";

export interface InitFlags {
  from?: string;
  yes?: true;
}

export async function init(context: Context, { from, yes }: InitFlags): Promise<number> {
  const interactive = !yes && canAsk();
  const source = from ?? (await offerConversion(context, interactive));
  const path = await (source === null ? create(context, interactive) : convert(context, source));
  note(`Wrote ${relative(context.cwd, path)}. Next: mkchlog install-hooks`);
  return 0;
}

/** The path of another tool's configuration, if there is one and the user wants it converted. */
async function offerConversion(context: Context, interactive: boolean): Promise<string | null> {
  const found = await findConfigToConvert(context);
  if (found === null) return null;
  const { name, path } = found;
  if (interactive)
    return (await answer(confirm({ ...ON_STDERR, message: `Convert ${name}?` }))) ? path : null;
  note(`To keep the settings of ${name}, remove the new file and run: mkchlog init --from ${name}`);
  return null;
}

async function convert(context: Context, source: string): Promise<string> {
  const { path, unconverted } = await withProgress(() => convertConfig(context, source));
  for (const name of unconverted) warn(`not carried over: ${name}`);
  return path;
}

async function create(context: Context, interactive: boolean): Promise<string> {
  const used = await withProgress(() => detectConventions(context.cwd));
  if (used.length > 0) note(`This history uses: ${used.join(", ")}.`);
  const proposed: ConventionName[] = used.length > 0 ? used : ["block"];
  const choices = interactive
    ? {
        conventions: await askConventions(proposed),
        require: await askRequirement(),
        links: await askLinks(await detectLinks(context.cwd)),
      }
    : { conventions: proposed };
  const { path, notes } = await withProgress(() => createConfig(context, choices));
  for (const text of notes) note(text);
  return path;
}

function askConventions(initialValues: ConventionName[]): Promise<ConventionName[]> {
  const options = listConventions().map(({ name, example }) => ({
    value: name,
    label: `${name.padEnd(13)} ${example}`,
  }));
  const message = "How do commits give their entries? (space selects, enter confirms)";
  return answer(multiselect({ ...ON_STDERR, message, options, initialValues }));
}

async function askRequirement(): Promise<Requirement> {
  const message =
    "Is one entry for a whole branch enough, so that WIP commits pass? (require: branch)";
  return (await answer(confirm({ ...ON_STDERR, message, initialValue: false })))
    ? "branch"
    : "commit";
}

function askLinks(initialValue: boolean): Promise<boolean> {
  const message = "Link entries to their commits and pull requests?";
  return answer(confirm({ ...ON_STDERR, message, initialValue }));
}
