import { isReleaseCommit } from "./release-subject.js";
import { mentionsRevert, pullRequestRevertsIn, revertsIn } from "./revert-notes.js";

/**
 * Who wrote a message. Every kind but "ordinary" comes from a tool and needs no entry: "version" is
 * a release commit such as `1.2.3` or `chore(release): 1.2.3`, and "autosquash" starts with `fixup!`, `squash!`
 * or `amend!`.
 */
export type MessageKind = "ordinary" | "merge" | "revert" | "version" | "autosquash";

const MERGE_SUBJECT =
  /^Merge (?:(?:remote-tracking )?branch(?:es)? '|tags? '|commit '|pull request #\d|[0-9a-f]{40,64} into )/;
/** What `git subtree` writes. With `--squash` that is the merged side, which has one parent or none. */
const SUBTREE_SUBJECT =
  /^(?:Squashed '.*\/' (?:content|changes) from |Add '.*\/' from commit '|Split '.*\/' into commit ')/;
const REVERT_SUBJECT = /^(?:revert|reapply)\b/i;
/** The subject of a revert, as a squash keeps it in its body. */
const SQUASHED_REVERT = /^(?:[*-] )?(?:(?:Revert|Reapply) "|revert(?:\(.*\))?!?: )/;

/** `isMerge` comes from the commit's parents. If it is undefined, the subject decides. */
export function kindOf(subject: string, text: string, isMerge: boolean | undefined): MessageKind {
  if (isMerge ?? MERGE_SUBJECT.test(subject)) return "merge";
  if (SUBTREE_SUBJECT.test(subject) && /^git-subtree-split: [0-9a-f]{40,64}\r?$/m.test(text))
    return "merge";
  if (/^(?:fixup|squash|amend)! /.test(subject)) return "autosquash";
  if (mentionsRevert(text) && hasRevertNote(subject, text) && !isSquash(subject, text))
    return "revert";
  return isReleaseCommit(subject, text) ? "version" : "ordinary";
}

function hasRevertNote(subject: string, text: string): boolean {
  // A named repository may be another one, as in the update of a dependency. The subject tells.
  return (
    revertsIn(text).length > 0 ||
    pullRequestRevertsIn(text).some(({ path }) => path === null || REVERT_SUBJECT.test(subject))
  );
}

/** Whether a message with a revert's note has other commits in it. Forges list those as `* subject`. */
function isSquash(subject: string, text: string): boolean {
  const [, ...body] = text.trim().split(/\n\s*\n/);
  const isItem = (paragraph: string) => /^[*-] /.test(paragraph);
  if (REVERT_SUBJECT.test(subject)) {
    // A list without a revert's subject in it gives the reasons for this one.
    const items = body.filter(isItem).map((item) => SQUASHED_REVERT.test(item));
    return items.includes(true) && items.includes(false);
  }
  const above = body.slice(0, body.findIndex((paragraph) => hasRevertNote(subject, paragraph)) + 1);
  return above.some((one) => SQUASHED_REVERT.test(one) || (isItem(one) && !/\n[*-] /.test(one)));
}
