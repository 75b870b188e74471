import { eachCommit } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { idOfTitle } from "../core/config/section-titles.js";
import { addTo } from "../core/model/groups.js";
import { mostUsed, type SectionsById } from "./adopt-sections.js";
import type { ExistingSection } from "./existing-changelog.js";

const RELEASED_COMMITS = 1000;
/** With fewer commits than this, a match or its absence may be chance. */
const MIN_COMMITS = 3;
const SUBJECT = /^([a-z]+)(?:\([^)\n]*\))?!?: (.{12,}?)(?: \([#!]\d+\))?$/im;

/**
 * Looks up released Conventional Commits in the changelog, to learn where the project lists each
 * type. `chore` becomes an alias of "Other" if it is found there; `docs` is hidden if it never is.
 */
export async function adoptTypes(
  repo: Repo,
  sections: SectionsById,
  written: readonly ExistingSection[],
): Promise<void> {
  if (written.length === 0) return;
  const texts = written.map(({ title, text }) => ({
    id: idOfTitle(title),
    text: text.toLowerCase(),
  }));
  const places = new Map<string, (string | undefined)[]>();
  await eachCommit(repo, ["--no-merges", `--max-count=${RELEASED_COMMITS}`], ({ message }) => {
    const [, type, title] = SUBJECT.exec(message.split("\n", 1).join("").toLowerCase()) ?? [];
    if (type === undefined || title === undefined) return;
    addTo(places, type, texts.find(({ text }) => text.includes(title))?.id);
  });
  const found = (type: string) => places.get(type)?.filter((id) => id !== undefined) ?? [];
  // A changelog that is written by hand says nothing about types.
  if (found("feat").length + found("fix").length < MIN_COMMITS) return;

  for (const [type, all] of places) {
    const own = [...sections].find(([id, { aliases }]) => id === type || aliases?.includes(type));
    if (own && texts.some(({ id }) => id === own[0])) continue;
    const target = sections.get(mostUsed(found(type)) ?? "");
    // Features and fixes raise the version; a few retitled commits must not move a whole type there.
    const isCatchAll =
      target !== undefined &&
      target !== sections.get("features") &&
      target !== sections.get("fixes") &&
      (target.bump ?? "none") === "none";
    if (isCatchAll && found(type).length >= MIN_COMMITS && own?.[1].bump === undefined) {
      const names = own ? [own[0], ...(own[1].aliases ?? [])] : [type];
      target.aliases = [...(target.aliases ?? []), ...names];
      if (own) sections.delete(own[0]);
    } else if (own?.[0] === "docs" && all.length >= MIN_COMMITS) own[1].hidden = true;
  }
}
