import type { WrittenConfig } from "../../config/settings.js";
import { upperFirst } from "../../text/words.js";
import { LENIENT, OWN_TEMPLATE, Sections, type Importer } from "./draft.js";
import type { Settings } from "./settings.js";

const GROUPS: Record<string, string | undefined> = {
  Type: "type",
  Scope: "scope",
  Subject: "title",
  JiraIssueID: "jira",
};

export const importGitChglog: Importer = (from) => {
  from.oneOf("bin", "git");
  from.oneOf("options.commit_groups.group_by", "Type");
  from.explain("template", OWN_TEMPLATE);
  for (const key of ["username", "token"])
    from.explain(`options.jira.info.${key}`, `set JIRA_${key.toUpperCase()} in the environment`);
  // What mkchlog finds by itself.
  for (const item of from.items("options.issues.prefix")) from.oneOf(item, "#");
  for (const item of from.items("options.refs.actions"))
    if (/^(?:close|fix|resolve)/i.test(String(from.peek(item)))) from.text(item);

  const { sections, filtered } = readSections(from);
  const pattern = headerPattern(from);
  const jira = readJira(from, sections);
  const listed = (kind: "merges" | "reverts", title: string) => {
    if (from.peek(`options.${kind}.pattern`) === undefined) return undefined;
    from.explain(`options.${kind}`, `all ${kind} are listed, by their subject`);
    return sections.add(kind, title);
  };
  const untyped =
    pattern !== undefined && (!pattern.includes("(?<type>") || pattern.includes("(?<jira>"));
  const keywords = from.texts("options.notes.keywords");
  const forge = from.oneOf("style", "github", "gitlab", "bitbucket", "none" as const);
  const repository = from.text("info.repository_url") || undefined;
  const title = from.text("info.title");
  const byScope =
    from.peek("options.commits.sort_by") === undefined ||
    from.oneOf("options.commits.sort_by", "Scope") !== undefined;
  return {
    sections,
    openEnded: !filtered,
    settings: {
      conventions: ["conventional"],
      conventional: {
        pattern,
        "other-section": untyped ? sections.add("other", "Other changes") : undefined,
        "reverts-section": listed("reverts", "Reverts"),
        "merges-section": listed("merges", "Pull Requests"),
        "breaking-keywords": keywords.some((word) => word !== "BREAKING CHANGE")
          ? keywords
          : undefined,
      },
      rules: LENIENT,
      "tag-pattern": from.pattern("options.tag_filter_pattern") || undefined,
      "tag-order": from.oneOf("options.sort", "semver", "date") === "semver" ? "version" : "date",
      "pre-releases": "separate",
      sort: byScope ? "scope" : from.oneOf("options.commits.sort_by", "Subject") && "title",
      style: "git-chglog",
      header: title ? `# ${title}` : undefined,
      links:
        forge === "none" || forge === undefined
          ? repository
            ? { repository }
            : undefined
          : { repository, forge },
      jira,
    },
  };
};

function readSections(from: Settings): { sections: Sections; filtered: boolean } {
  const titles = new Map(from.pairs("options.commit_groups.title_maps"));
  const only = from.texts("options.commits.filters.Type");
  const titleOf = (type: string) => titles.get(type) ?? upperFirst(type);
  const custom =
    from.oneOf("options.commit_groups.sort_by", "Title", "RawTitle", "Custom") === "Custom";
  const order = from.texts("options.commit_groups.title_order");
  const rank = (type: string) =>
    custom && order.includes(type) ? order.indexOf(type) : order.length;
  const types = only.length > 0 ? only : [...new Set([...order, ...titles.keys()])];
  const sections = new Sections();
  for (const type of types.sort(
    (a, b) => rank(a) - rank(b) || titleOf(a).localeCompare(titleOf(b), "en"),
  ))
    sections.add(type, titleOf(type));
  return { sections, filtered: only.length > 0 };
}

/** Names the pattern's groups as `pattern_maps` does; undefined where ours reads the same and more. */
function headerPattern(from: Settings): string | undefined {
  const source = from.pattern("options.header.pattern");
  const names = from.items("options.header.pattern_maps").map((item) => {
    const name = GROUPS[String(from.peek(item))];
    if (name !== undefined) from.text(item);
    return name;
  });
  if (
    source === undefined ||
    /^\^\(\\w[*+]\)(?:\(\?:\\\(.*\\\)\)\?)?\\?:\\s\(\.[*+]\)\$$/.test(source)
  )
    return undefined;
  if (!names.includes("title")) {
    from.explain("options.header", "its pattern has no Subject");
    return undefined;
  }
  return source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?P?<\w+>|(?!\?))/g, (token) => {
    const name = token.startsWith("(") ? names.shift() : undefined;
    return name === undefined ? token : `(?<${name}>`;
  });
}

function readJira(from: Settings, sections: Sections): WrittenConfig["jira"] {
  // Its manual shows these settings at the top, and the tool reads them under options.
  const at = from.peek("jira") === undefined ? "options.jira" : "jira";
  if (from.peek(at) === undefined) return undefined;
  const types = from
    .pairs(`${at}.issue.type_maps`)
    .map(
      ([type, name]) =>
        [type, sections.add(name, sections.get(name)?.title ?? upperFirst(name))] as const,
    );
  return {
    url: from.text(`${at}.info.url`)?.replace(/\/\/[^/]*@/, "//") || undefined,
    types: Object.fromEntries(types),
    "description-pattern": from.pattern(`${at}.issue.description_pattern`) || undefined,
  };
}
