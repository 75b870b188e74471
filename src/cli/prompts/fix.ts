import { SelectPrompt } from "@clack/core";
import { limitOptions, S_BAR, S_BAR_END, symbol } from "@clack/prompts";
import { proposedTitle, sectionChoices, type DraftEntry } from "../../api/commit.js";
import { entriesToAsk, projectsToAsk, repair, type Rejected, type Repair } from "../../api/fix.js";
import { isEntryFault, printable, shortSha } from "../../api/text.js";
import type { Config, Diagnostic } from "../../api/types.js";
import { stderr } from "../output.js";
import { answer, askText, ON_STDERR } from "./ask.js";
import { askForProjects } from "./entry.js";

const SHOWN_LINES = 12;
const SKIP = { value: "", label: "Skip: users will not notice this (s)" };
const LEAVE = { value: " ", label: "Leave this commit as it is" };

/** Shows a commit, and asks until its entries are valid. Returns null if it is to stay as it is. */
export async function askForRepair(
  rejected: Rejected,
  progress: string,
  config: Config,
): Promise<Repair | null> {
  show(rejected, progress);
  for (let { draft, errors } = rejected; ;) {
    for (const { message } of errors)
      stderr.write(`${stderr.paint("red", "error")}: ${printable(message)}\n`);
    const entries: DraftEntry[] = [];
    const asked = entriesToAsk(draft);
    for (const entry of asked) {
      const { sections, likely } = sectionChoices({ config, draft }, entry, null);
      const options = sections.map(({ id, title }) => ({ value: id, label: printable(title) }));
      const about = asked.length > 1 ? ` for "${printable(entry.title ?? draft.subject)}"` : "";
      // A hasty Enter must neither raise the version nor drop an entry.
      const hasEntry =
        draft.entries.length > 0 ||
        errors.some(({ rule }) => rule === "unknown-section" || rule === "invalid-block");
      const initial = likely ?? (hasEntry ? LEAVE : SKIP).value;
      const section = await askForSection(about, [...options, SKIP, LEAVE], initial);
      if (section === LEAVE.value) return null;
      if (section === SKIP.value) continue;
      entries.push(Object.assign(entry, { section }));
      await askForTexts(entry, proposedTitle({ config, draft }), errors);
      await askForProjects(entry, projectsToAsk(rejected, entry, config));
    }
    draft = { ...draft, entries, skip: entries.length === 0 };
    const repaired = repair(rejected, draft, config);
    errors = repaired.errors.filter(isEntryFault);
    if (errors.length === 0) return repaired;
  }
}

function show({ commit, published }: Rejected, progress: string): void {
  const lines = commit.message.trim().split(/\r?\n/);
  const shown =
    lines.length > SHOWN_LINES ? [...lines.slice(0, 6), "…", ...lines.slice(-5)] : lines;
  const title = stderr.paint("bold", `Commit ${progress}: ${shortSha(commit.sha)}`);
  const how = published ? " (gets an override in the settings)" : "";
  const text = printable(shown.join("\n")).replace(/^(?=.)/gm, "    ");
  stderr.write(`\n${title} by ${printable(commit.author.name)}${how}\n\n${text}\n\n`);
}

async function askForTexts(entry: DraftEntry, title: string, errors: Diagnostic[]): Promise<void> {
  await askText("Title, for users", entry.title ?? title, "required", (text) => {
    entry.title = text;
  });
  if (entry.scope && errors.some(({ rule }) => rule === "unknown-scope"))
    await askText("Scope (optional)", entry.scope, "optional", (text) => (entry.scope = text));
}

/** Clack's own list has no keys that choose at once. */
async function askForSection(
  about: string,
  options: (typeof SKIP)[],
  initialValue: string | undefined,
): Promise<string> {
  const prompt = new SelectPrompt({
    ...ON_STDERR,
    options,
    initialValue,
    render() {
      const question = `${symbol(this.state)}  Section of the changelog${about}`;
      if (this.state === "cancel") return question;
      if (this.state === "submit")
        return `${question}\n${S_BAR}  ${options[this.cursor]?.label ?? ""}`;
      const rows = limitOptions({
        ...ON_STDERR,
        options,
        cursor: this.cursor,
        style: ({ label }, active) => `${active ? ">" : " "} ${label}`,
      });
      const keys = stderr.paint("dim", "Arrows and Enter choose, s skips, Ctrl-C changes nothing");
      return `${[question, ...rows].join(`\n${S_BAR}  `)}\n${S_BAR_END}  ${keys}\n`;
    },
  });
  prompt.on("key", (key) => {
    if (key?.toLowerCase() !== "s") return;
    prompt.cursor = options.indexOf(SKIP);
    prompt.value = SKIP.value;
    prompt.state = "submit";
  });
  return (await answer(prompt.prompt())) ?? SKIP.value;
}
