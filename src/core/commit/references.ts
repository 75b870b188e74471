/** Reads the number of the pull request that a forge wrote into this merge or squash. */
export function pullRequestIn(subject: string, message: string, isMerge: boolean): number | null {
  const match =
    (subject.startsWith("Merge") || subject.startsWith("Pull request ")
      ? /^Merge pull request #(\d{1,9}) |^(?:Merged PR |Pull request #)(\d{1,9}):|\(pull request #(\d{1,9})\)|' \(#(\d{1,9})\) from /.exec(
          subject,
        )
      : null) ??
    (subject.endsWith(")") ? /\([#!](\d{1,9})\)$/.exec(subject) : null) ??
    (isMerge || message.includes("See merge request ")
      ? /^See merge request (?:[\w./-]*!|https?:\/\/\S+\/merge_requests\/)(\d{1,9})\b/m.exec(
          message,
        )
      : null);
  return match ? Number(match.slice(1).find(Boolean)) : null;
}

const CLOSING =
  /\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):? (#\d{1,9}\b(?:,? (?:and )?#\d{1,9}\b){0,50})/gi;

/** The issues that a message closes: `Closes #1, #2`. */
export function closedIssuesIn(message: string): number[] {
  if (!message.includes("#")) return [];
  return [
    ...new Set(
      [...message.matchAll(CLOSING)]
        .flatMap(([, list = ""]) => list.match(/\d+/g) ?? [])
        .map(Number),
    ),
  ];
}

/** The handle in a forge's private e-mail address. */
export function handleOf(email: string): string | null {
  if (!email.includes("noreply")) return null;
  const match =
    /^(?:\d+\+)?([\w-]+(?:\[bot\])?)@users\.noreply\.github\.com$|^\d+-([\w.-]+)@users\.noreply\.gitlab\.com$/i.exec(
      email,
    );
  return match?.[1] ?? match?.[2] ?? null;
}
