export interface RevertNote {
  /** The reverted commit's id, perhaps short. */
  target: string;
  /** For a merge, the parent that was kept. */
  mainline: string | undefined;
}

/** What the Revert button of a forge writes in place of a commit id. */
export interface PullRequestRevert {
  number: number;
  /** The repository, such as `acme/app`, if the message names one. */
  path: string | null;
  /** The reference as written. */
  text: string;
}

/** `git revert --reference` puts the subject and date after an id. An editor may have wrapped them. */
const DETAILS = String.raw`\s\((?:.|\n(?!\n|This reverts)){0,1000}?\)`;
const COMMIT = new RegExp(
  String.raw`^This reverts commit ([0-9a-f]{7,64})\b(?:(?:${DETAILS})?,\s+reversing\s+changes\s+made\s+to\s+([0-9a-f]{7,64}))?`,
  "gm",
);

const REFERENCE = String.raw`(?:([\w./-]+)?[#!]|https?://[^/\s]+/([\w./-]+?)(?:/-)?/(?:pulls?|merge_requests)/)(\d{1,9})`;
/** The line must end there: "Reverts #2 in part" keeps most of that pull request. */
const PULL_REQUEST = new RegExp(
  String.raw`^(?:Reverts|This reverts (?:merge|pull) request) (${REFERENCE})\.?[ \t]*$`,
  "gm",
);
/** When GitHub merges a revert, only the branch's name has the number. */
const REVERT_BRANCH = /^Merge pull request #\d+ from [\w.-]+\/revert-(\d{1,9})-\S+\s+Revert "/;

/** Whether the message may have either kind of note. Few do, and this search is quick. */
export function mentionsRevert(text: string): boolean {
  return text.includes("vert");
}

/** The commits that this message says it reverts. */
export function revertsIn(text: string): RevertNote[] {
  if (!text.includes("This reverts commit ")) return [];
  return [...text.matchAll(COMMIT)].map(([, target = "", mainline]) => ({ target, mainline }));
}

/** The pull requests that this message says it reverts. */
export function pullRequestRevertsIn(message: string): PullRequestRevert[] {
  const notes = [...message.matchAll(PULL_REQUEST)].map(([, text = "", path, inUrl, number]) => ({
    number: Number(number),
    path: path ?? inUrl ?? null,
    text,
  }));
  const number = notes.length === 0 ? REVERT_BRANCH.exec(message)?.[1] : undefined;
  return number === undefined
    ? notes
    : [{ number: Number(number), path: null, text: `#${number}` }];
}
