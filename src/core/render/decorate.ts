import type { OutputConfig } from "../config/config.js";
import { fillUrl } from "../config/repository.js";
import type { Reference, Repository } from "../model/changelog.js";
import { applyReplacements } from "../text/pattern.js";
import { mapText } from "../markdown/spans.js";
import { safeUrl, type Decorate } from "../markdown/escape-inline.js";

/** A web address in plain text, which forges link. The group makes `split` keep it. */
const ADDRESS = /(\bhttps?:\/\/[^\s<>]+)/;
const MENTION =
  /(?<![\w/&\\!@#[.-])(?:([#!])(\d{1,9})(?![\w-])|@([A-Za-z0-9](?:[\w-]{0,62}[A-Za-z0-9])?)(?![\w/@-]|\.\w))/g;

/**
 * Applies the configured replacements and, if `linkTo` is given, links `#12` and `@name`. A `(#12)`
 * with the number of `request` leads to that pull request, and not to an issue.
 */
export function decorator(
  { replacements }: OutputConfig,
  linkTo: Repository | null,
  request: Reference | null = null,
): Decorate | undefined {
  const steps: Decorate[] = [];
  if (replacements.length > 0) steps.push((text) => applyReplacements(text, replacements));
  if (linkTo) steps.push((text) => linkMentions(text, linkTo, request));
  if (steps.length === 0) return undefined;
  return (text) =>
    steps.reduce(
      (result, step) => mapText(result, (plain) => mapOutsideAddresses(plain, step)),
      text,
    );
}

function mapOutsideAddresses(text: string, rewrite: Decorate): string {
  return text
    .split(ADDRESS)
    .map((piece, index) => (index % 2 === 0 ? rewrite(piece) : piece))
    .join("");
}

function linkMentions(
  text: string,
  { forge, issue, pullRequest, user }: Repository,
  request: Reference | null,
): string {
  return text.replace(
    MENTION,
    (mention, sign: string | undefined, number: string, handle: string, at: number) => {
      // On GitLab, "#" always means an issue.
      const isRequest =
        forge !== "gitlab" && at > 0 && text.startsWith(`(#${request?.number ?? ""})`, at - 1);
      const pattern =
        sign === undefined ? user : sign === "#" ? issue : forge === "gitlab" ? pullRequest : null;
      const url = safeUrl(
        (isRequest ? request?.url : null) ?? fillUrl(pattern, { number, handle }),
      );
      return url === null ? mention : `[${mention}](${url})`;
    },
  );
}
