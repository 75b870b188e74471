import type { Version } from "../core/model/version.js";
import { escapePattern } from "../core/text/pattern.js";
import { DATE } from "./date-form.js";

/** A pattern is a heading or a link definition with these in place of what differs between releases. */
export const FIELD = { version: "\0v", previous: "\0p", date: "\0d", url: "\0u" } as const;

export type FieldValues = Record<keyof typeof FIELD, string | null>;

/** A version inside a URL or a tag's name. */
export const VERSION_IN_URL =
  /(?<![\d%]|\d\.|%\d)\d+(?:\.\d+)+(?:-?(?:[a-z]+|\d)(?:\.?\w+)*?(?=\.\.|%0D|[^\w.]|$))?/gi;
const LINK_TARGET = /(?<=\]\()(?:[^()\s]|\([^()\s]*\))+/g;
/** Quoted, bracketed and plain words: a codename, an author, "[YANKED]". */
const REMARK =
  /\0.|<[^>]*>|\]\([^)]*\)|([\s,:–—-]*(?:"[^"\0]*"|'[^'\0]*'|“[^”\0]*”|(?<!\])\([^()\0]*\)|\[[^[\]\0]*\](?:\([^)]*\))?|[*_`]*[@#\p{L}\p{N}\p{Extended_Pictographic}][^\s\0()[\]<,]*))/gu;

/** The pattern of a heading's Markdown, and the date that was in it. */
export function headingPattern(source: string, version: Version): { text: string; date?: string } {
  const urls: string[] = [];
  const words = withVersionField(
    source.replace(LINK_TARGET, (url) => `\0${"_".repeat(urls.push(url))}`),
    version,
  );
  const text = words
    .replace(DATE, FIELD.date)
    .replace(/\0(_+)/g, (_, count: string) => urlPattern(urls[count.length - 1] ?? "", version));
  const date = DATE.exec(words)?.[0];
  return date === undefined ? { text } : { text, date };
}

/** A URL that does not name its release, such as one with commit ids, is no pattern for another. */
export function urlPattern(url: string, version: Version): string {
  const own = withVersionField(url, version);
  if (own === url) return FIELD.url;
  const path = /^(?:\w+:)?\/\/[^/]*/.exec(own)?.[0].length ?? 0;
  const range = /compare|diff|\.\./i.exec(own.slice(path));
  if (!range) return own;
  const from = range[0] === ".." ? own.lastIndexOf("/") : path + range.index;
  const text = own.slice(0, from) + own.slice(from).replace(VERSION_IN_URL, FIELD.previous);
  return text === own ? FIELD.url : text;
}

export function withVersionField(text: string, version: Version): string {
  const escaped = escapePattern(version.text);
  const whole = new RegExp(
    String.raw`(?<!\d|\d\.)${escaped}(?!\d|\.\d|-(?:\w+\.?\d|alpha|beta|rc))`,
    "g",
  );
  return text.replace(whole, FIELD.version);
}

/** Removes the words after the version that name a person, or that not all of the other headings have. */
export function withoutRemarks(pattern: string, others: readonly string[]): string {
  const at = pattern.indexOf(FIELD.version);
  const tail = pattern.slice(at).replace(REMARK, (all, remark?: string, offset?: number) => {
    const leadsToDate =
      /^(?: \w+)?:? \0d/.test(pattern.slice(at + (offset ?? 0) + all.length)) &&
      /released?|on/i.test(all);
    const isShared =
      !all.includes("@") && others.length > 0 && others.every((other) => other.includes(all));
    return remark === undefined || isShared || leadsToDate ? all : "";
  });
  return (pattern.slice(0, at) + tail).replace(/(\0d)[\s,:–—-]+(?=\)|$)/, "$1").trimEnd();
}

/** Null if the pattern needs a value that is missing. */
export function fill(pattern: string, values: FieldValues): string | null {
  let text = pattern;
  for (const name of Object.keys(FIELD) as (keyof FieldValues)[]) {
    const value = values[name];
    if (value !== null) text = text.replaceAll(FIELD[name], () => value);
  }
  return text.includes("\0") ? null : text;
}

/** Leaves out a link or a date that has no value. */
export function fillHeading(pattern: string, values: FieldValues): string {
  const linked = pattern.replace(/\[([^[\]]*)\]\(([^)]*)\)/g, (link, words: string, url: string) =>
    fill(url, values) === null ? words : link,
  );
  return (
    fill(linked, values) ??
    fill(linked.replace(/[\s,/:–—-]*[([_*]*\0[dpu][)\]_*]*/g, ""), values) ??
    ""
  ).replace(/^[\s,/:–—-]+/, "");
}
