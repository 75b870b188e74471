import type { Config } from "../../core/config/config.js";
import type { EntryCommit, JiraIssue } from "../../core/model/changelog.js";
import type { ChangeEntry } from "../../core/entries/change.js";
import { textAt, valueAt } from "../../core/config/json-path.js";
import type { Cache } from "./cache.js";
import { Api, baseAddress } from "./http.js";

const KEY = /\b(?!(?:UTF|SHA|ISO|RFC|CVE|CWE|PEP|AES|GHSA)-)[A-Z][A-Z\d_]+-\d+\b/;

export function jiraAddress({ jira }: Config): string | null {
  return process.env.JIRA_URL || jira.url;
}

/** Returns a function that sets an entry's Jira issue. */
export function jiraLookUp(config: Config, cache: Cache): (item: ChangeEntry) => Promise<void> {
  const { JIRA_URL, JIRA_USERNAME, JIRA_TOKEN = "" } = process.env;
  const authorization = JIRA_USERNAME
    ? `Basic ${Buffer.from(`${JIRA_USERNAME}:${JIRA_TOKEN}`).toString("base64")}`
    : `Bearer ${JIRA_TOKEN}`;
  const api = new Api(jiraAddress(config) ?? "", JIRA_URL && JIRA_TOKEN ? { authorization } : {});
  const { types, descriptionPattern } = config.jira;
  // JIRA_URL may be a gateway, which has no pages for readers. Scoped tokens need one.
  const site = baseAddress(config.jira.url ?? api.base);

  return async (item) => {
    const key = keyIn(item.entry.commit, config);
    if (key === undefined) return;
    const issue = await cache.getOrFetch(api, key, () => readIssue(api, key));
    const match = descriptionPattern?.exec(issue.description ?? "");
    const description = descriptionPattern
      ? (match?.[1] ?? match?.[0])?.trim() || null
      : issue.description;
    const url = `${site}/browse/${encodeURIComponent(issue.key)}`;
    item.entry.jira = { ...issue, url, description };
    // A whole Jira description is for developers; only the part that the pattern matches is for users.
    if (descriptionPattern) item.entry.description ??= description;
    // A section that the author chose stays.
    const hasFallbackSection =
      item.section === config.conventional.otherSection || item.section === config.untaggedSection;
    if (hasFallbackSection)
      item.section = types.get(issue.type?.toLowerCase() ?? "") ?? item.section;
  };
}

function keyIn(
  { subject, trailers }: EntryCommit,
  { jira, conventional }: Config,
): string | undefined {
  const match = (jira.keyPattern ?? KEY).exec(
    [subject, ...trailers.map(({ value }) => value)].join("\n"),
  );
  const key = conventional.pattern?.exec(subject)?.groups?.jira ?? match?.[1] ?? match?.[0];
  return /^\w+-\d+$/.test(key ?? "") ? key : undefined;
}

async function readIssue(api: Api, requestedKey: string): Promise<Omit<JiraIssue, "url">> {
  // Version 2 answers with text on Cloud and Data Center alike; version 3 would send a tree.
  const json = await api.get(
    `/rest/api/2/issue/${requestedKey}?fields=summary,description,issuetype,labels`,
  );
  return {
    // An issue that was moved has a new key.
    key: textAt(json, "key") ?? requestedKey,
    summary: textAt(json, "fields", "summary") ?? "",
    type: textAt(json, "fields", "issuetype", "name"),
    labels: [valueAt(json, "fields", "labels")].flat().filter((label) => typeof label === "string"),
    description: textAt(json, "fields", "description")?.replaceAll("\r\n", "\n") ?? null,
  };
}
