import { readStoredNotes } from "../../api/notes.js";
import { configOf, type Context } from "../context.js";
import { stdout, warn } from "../output.js";

export async function notes(
  context: Context,
  version: string | undefined,
  { project }: { project?: string },
): Promise<number> {
  const { file, title, text } = readStoredNotes(await configOf(context), version, project);
  if (text === "") warn(`${file} has no text below "${title}"`);
  else stdout.write(`${text}\n`);
  return 0;
}
