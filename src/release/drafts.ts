import { rmSync } from "node:fs";
import { join } from "node:path";
import { readText, writeFile } from "../files/plan.js";
import { openEditor } from "../git/editor.js";
import type { Repo } from "../git/repo.js";
import { cannotRelease } from "./preconditions.js";

/** The notes of one release as the user edits them. They stay in the git directory until the release is made. */
export class NotesDraft {
  readonly path: string;
  /** The text that the user started from. */
  readonly #originalPath: string;

  constructor(
    private readonly repo: Repo,
    project: string | null,
  ) {
    // Not in the folder mkchlog/, which is a cache and may be deleted.
    const suffix = project === null ? "" : `-${encodeURIComponent(project)}`;
    this.path = join(repo.gitDir, `RELEASE_NOTES${suffix}.md`);
    this.#originalPath = `${this.path}.orig`;
  }

  /** Whether the file has words that the user typed. */
  get isEdited(): boolean {
    const text = readText(this.path).trim();
    return text !== "" && text !== readText(this.#originalPath).trim();
  }

  /** Opens the notes, or the draft of an earlier try with any new lines below it. */
  async edit(generated: string): Promise<string> {
    const text = this.isEdited ? this.#withNewLines(generated) : generated;
    writeFile(this.path, `${text.trimEnd()}\n`);
    writeFile(this.#originalPath, generated);
    if (!(await openEditor(this.repo.root, this.path)))
      throw cannotRelease("the editor failed", "check git's core.editor, and try again");
    const edited = readText(this.path).replace(/^\uFEFF/, "");
    if (edited.trim() === "")
      throw cannotRelease("the notes are empty", "leave some text in them to go on");
    return edited.replaceAll("\r\n", "\n").trimEnd();
  }

  remove(): void {
    for (const path of [this.path, this.#originalPath]) rmSync(path, { force: true });
  }

  #withNewLines(generated: string): string {
    const draft = readText(this.path).trimEnd();
    const known = new Set(`${readText(this.#originalPath)}\n${draft}`.split(/\r?\n/));
    const added = generated.split("\n").filter((line) => line === "" || !known.has(line));
    const text = added.join("\n").replace(/\n{3,}/g, "\n\n");
    return `${draft}\n\n${text.trim()}`;
  }
}
