import type { WrittenConfig } from "../../config/settings.js";
import { upperFirst } from "../../text/words.js";
import { LENIENT_RULES, TEMPLATE_NOT_CONVERTED, SectionMap, type Importer } from "./importer.js";
import type { ToolSettings } from "./tool-settings.js";

const GROUPS: Record<string, string | undefined> = {
  Type: "type",
  Scope: "scope",
  Subject: "title",
  JiraIssueID: "jira",
};

export const importGitChglog: Importer = (tool) => {
  tool.oneOf("bin", "git");
  tool.oneOf("options.commit_groups.group_by", "Type");
  tool.reportUnconverted("template", TEMPLATE_NOT_CONVERTED);
  for (const key of ["username", "token"])
    tool.reportUnconverted(
      `options.jira.info.${key}`,
      `set JIRA_${key.toUpperCase()} in the environment`,
    );
  // mkchlog finds these references without a setting, so they are only marked as used.
  for (const item of tool.items("options.issues.prefix")) tool.oneOf(item, "#");
  for (const item of tool.items("options.refs.actions"))
    if (/^(?:close|fix|resolve)/i.test(String(tool.peek(item)))) tool.text(item);

  const { sections, filtered } = readSections(tool);
  const pattern = headerPattern(tool);
  const jira = readJira(tool, sections);
  const listed = (kind: "merges" | "reverts", title: string) => {
    if (tool.peek(`options.${kind}.pattern`) === undefined) return undefined;
    tool.reportUnconverted(`options.${kind}`, `all ${kind} are listed, by their subject`);
    return sections.add(kind, title);
  };
  const untyped =
    pattern !== undefined && (!pattern.includes("(?<type>") || pattern.includes("(?<jira>"));
  const keywords = tool.texts("options.notes.keywords");
  const forge = tool.oneOf("style", "github", "gitlab", "bitbucket", "none" as const);
  const repository = tool.text("info.repository_url") || undefined;
  const title = tool.text("info.title");
  const byScope =
    tool.peek("options.commits.sort_by") === undefined ||
    tool.oneOf("options.commits.sort_by", "Scope") !== undefined;
  return {
    sections,
    allowsAnySection: !filtered,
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
      rules: LENIENT_RULES,
      "tag-pattern": tool.pattern("options.tag_filter_pattern") || undefined,
      "tag-order": tool.oneOf("options.sort", "semver", "date") === "semver" ? "version" : "date",
      "pre-releases": "separate",
      sort: byScope ? "scope" : tool.oneOf("options.commits.sort_by", "Subject") && "title",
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

function readSections(tool: ToolSettings): { sections: SectionMap; filtered: boolean } {
  const titles = new Map(tool.pairs("options.commit_groups.title_maps"));
  const only = tool.texts("options.commits.filters.Type");
  const titleOf = (type: string) => titles.get(type) ?? upperFirst(type);
  const custom =
    tool.oneOf("options.commit_groups.sort_by", "Title", "RawTitle", "Custom") === "Custom";
  const order = tool.texts("options.commit_groups.title_order");
  const rank = (type: string) =>
    custom && order.includes(type) ? order.indexOf(type) : order.length;
  const types = only.length > 0 ? only : [...new Set([...order, ...titles.keys()])];
  const sections = new SectionMap();
  for (const type of types.sort(
    (a, b) => rank(a) - rank(b) || titleOf(a).localeCompare(titleOf(b), "en"),
  ))
    sections.add(type, titleOf(type));
  return { sections, filtered: only.length > 0 };
}

/** Names the pattern's groups as `pattern_maps` does; undefined if the default pattern covers it. */
function headerPattern(tool: ToolSettings): string | undefined {
  const source = tool.pattern("options.header.pattern");
  const names = tool.items("options.header.pattern_maps").map((item) => {
    const name = GROUPS[String(tool.peek(item))];
    if (name !== undefined) tool.text(item);
    return name;
  });
  if (
    source === undefined ||
    /^\^\(\\w[*+]\)(?:\(\?:\\\(.*\\\)\)\?)?\\?:\\s\(\.[*+]\)\$$/.test(source)
  )
    return undefined;
  if (!names.includes("title")) {
    tool.reportUnconverted("options.header", "its pattern has no Subject");
    return undefined;
  }
  return source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?P?<\w+>|(?!\?))/g, (token) => {
    const name = token.startsWith("(") ? names.shift() : undefined;
    return name === undefined ? token : `(?<${name}>`;
  });
}

function readJira(tool: ToolSettings, sections: SectionMap): WrittenConfig["jira"] {
  // Its manual shows these settings at the top, and the tool reads them under options.
  const at = tool.peek("jira") === undefined ? "options.jira" : "jira";
  if (tool.peek(at) === undefined) return undefined;
  const types = tool
    .pairs(`${at}.issue.type_maps`)
    .map(
      ([type, name]) =>
        [type, sections.add(name, sections.get(name)?.title ?? upperFirst(name))] as const,
    );
  return {
    url: tool.text(`${at}.info.url`)?.replace(/\/\/[^/]*@/, "//") || undefined,
    types: Object.fromEntries(types),
    "description-pattern": tool.pattern(`${at}.issue.description_pattern`) || undefined,
  };
}
