/**
 * Who wrote a message. Every kind but "ordinary" comes from a tool and needs no entry: "version" is
 * a bare version number as `npm version` writes it, and "autosquash" starts with `fixup!`, `squash!`
 * or `amend!`.
 */
export type MessageKind = "ordinary" | "merge" | "revert" | "version" | "autosquash";

const MERGE_SUBJECT =
  /^Merge (?:(?:remote-tracking )?branch(?:es)? '|tags? '|commit '|pull request #\d|[0-9a-f]{40,64} into )/;
const VERSION = /^v?\d+\.\d+\.\d+(?:-[\w.-]+)?(?:\+[\w.-]+)?$/;
const REVERT =
  /^This reverts commit ([0-9a-f]{7,64})\b(?:, reversing\s+changes made to ([0-9a-f]{7,64}))?/gm;

/** `isMerge` comes from the commit's parents. If it is undefined, the subject decides. */
export function kindOf(subject: string, text: string, isMerge: boolean | undefined): MessageKind {
  if (isMerge ?? MERGE_SUBJECT.test(subject)) return "merge";
  if (/^(?:fixup|squash|amend)! /.test(subject)) return "autosquash";
  if (revertsIn(text).length > 0) return "revert";
  return VERSION.test(subject) && text.trim() === subject ? "version" : "ordinary";
}

export interface RevertNote {
  /** The reverted commit's id, perhaps short. */
  target: string;
  /** For a merge, the parent that was kept. */
  mainline: string | undefined;
}

/** The commits that this message says it reverts. */
export function revertsIn(text: string): RevertNote[] {
  if (!text.includes("This reverts commit ")) return [];
  return [...text.matchAll(REVERT)].map(([, target = "", mainline]) => ({ target, mainline }));
}
