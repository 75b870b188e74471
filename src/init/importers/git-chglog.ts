import type { WrittenConfig, WrittenMatcher } from "../../core/config/settings.js";
import { upperFirst } from "../../core/text/words.js";
import type { SubjectFields } from "./templates/git-chglog-fields.js";
import { readChglogTemplate, translateChglogTemplate } from "./git-chglog-template.js";
import { LENIENT_RULES, SectionMap, type Importer } from "./importer.js";
import type { ToolSettings } from "./tool-settings.js";

const GROUPS: Record<string, string | undefined> = {
  Type: "type",
  Scope: "scope",
  Subject: "title",
  JiraIssueID: "jira",
};

/** The pattern that git-chglog uses where none is set, and the names of its groups. */
type DefaultPattern = [pattern: string, ...names: string[]];

const REVERTS: DefaultPattern = [String.raw`^Revert "([\s\S]*)"$`, "Header"];
const MERGES: Record<"github" | "gitlab" | "bitbucket" | "none", DefaultPattern> = {
  github: [String.raw`^Merge pull request #(\d+) from (.*)$`, "Ref", "Source"],
  gitlab: ["^Merge branch '.*' into '(.*)'$", "Source"],
  bitbucket: [String.raw`^Merged in (.*) \(pull request #(\d+)\)$`, "Source", "Ref"],
  none: [String.raw`^Merge branch '(\w+)'$`, "Source"],
};

export const importGitChglog: Importer = (tool, readBeside) => {
  tool.oneOf("bin", "git");
  tool.oneOf("options.commit_groups.group_by", "Type");
  for (const key of ["username", "token"])
    tool.reportUnconverted(
      `options.jira.info.${key}`,
      `set JIRA_${key.toUpperCase()} in the environment`,
    );
  // mkchlog finds these references without a setting, so they are only marked as used.
  for (const item of tool.items("options.issues.prefix")) tool.oneOf(item, "#");
  for (const item of tool.items("options.refs.actions"))
    if (/^(?:close|fix|resolve)/i.test(String(tool.peek(item)))) tool.text(item);

  const file = readChglogTemplate(tool, readBeside);
  const prints = (field: string) => file?.source.includes(`.${field}`) ?? field !== "Info";
  const { sections, filtered, addSection } = readSections(tool);
  const pattern = headerPattern(tool);
  const typed = pattern.includes("(?<type>");
  const jira = readJira(tool, sections);
  const forge = tool.oneOf("style", "github", "gitlab", "bitbucket", "none" as const) ?? "none";
  const reverts = readSubjects(tool, "options.reverts", REVERTS);
  const merges = readSubjects(tool, "options.merges", MERGES[forge]);
  const other =
    !typed || pattern.includes("(?<jira>") ? sections.add("other", "Other changes") : undefined;

  if (filtered && other === undefined) sections.set("unlisted", { hidden: true });
  else if (filtered)
    tool.reportUnconverted("options.commits.filters.Type", 'other commits are in "Other changes"');

  const matchers: WrittenMatcher[] = [];
  for (const [subject, field, id, title] of [
    [reverts.pattern, "RevertCommits", "reverts", "Reverts"],
    [merges.pattern, "MergeCommits", "merges", "Pull Requests"],
  ] as const) {
    // Not with `add`: a type may have the same title, and the template tells the two apart.
    if (prints(field)) sections.set(id, { title, bump: id === "merges" ? "none" : undefined });
    if (prints(field)) matchers.push({ subject, section: id });
    else if (typed) matchers.push({ subject, skip: true });
  }
  if (!typed) matchers.push({ subject: "^", section: other });
  if (typed && prints("Commits") && !prints("CommitGroups"))
    tool.differences.push("template: .Commits has only the commits that have a section");

  // By date, git-chglog takes every tag for a release.
  const byVersion = tool.oneOf("options.sort", "semver", "date") === "semver";
  const keywords = readKeywords(tool);
  const repository = tool.text("info.repository_url")?.replace(/\/+$/, "") || undefined;
  const title = tool.text("info.title") || "CHANGELOG";
  const { header, template } = file
    ? translateChglogTemplate(tool, file, {
        title,
        repositoryUrl: repository ?? "",
        noteTitle: keywords[0] ?? "BREAKING CHANGE",
        ungrouped: ["reverts", "merges", ...(typed ? [] : ["other"])].filter((id) =>
          sections.has(id),
        ),
        typed,
        mergeFields: merges.fields,
        revertFields: reverts.fields,
        hasUnreleased: prints("Unreleased"),
      })
    : {};
  return {
    sections,
    allowsAnySection: typed && !filtered,
    addSection,
    template,
    settings: {
      conventions: ["conventional"],
      conventional: {
        pattern,
        matchers,
        "other-section": typed ? (other ?? (filtered ? "unlisted" : undefined)) : undefined,
        "breaking-keywords": keywords.some((word) => word !== "BREAKING CHANGE")
          ? keywords
          : undefined,
      },
      rules: LENIENT_RULES,
      "tag-pattern": tool.pattern("options.tag_filter_pattern") || (byVersion ? undefined : "."),
      "tag-order": byVersion ? "version" : "date",
      "pre-releases": "separate",
      "keep-reverted": true,
      "keep-duplicates": true,
      sort: readSort(tool),
      style: template === undefined ? "git-chglog" : undefined,
      header,
      links:
        forge === "none"
          ? repository === undefined
            ? undefined
            : { repository }
          : { repository, forge },
      jira,
    },
  };
};

function readSort(tool: ToolSettings): WrittenConfig["sort"] {
  const path = "options.commits.sort_by";
  if (!tool.peek(path) || tool.oneOf(path, "Scope")) return "scope";
  return tool.oneOf(path, "Subject") && "title";
}

function readKeywords(tool: ToolSettings): string[] {
  const keywords = tool.texts("options.notes.keywords");
  if (keywords.some((word) => !/^breaking/i.test(word))) {
    tool.reportUnconverted(
      "options.notes.keywords",
      "each marks a breaking change, and all notes are listed under the first",
    );
  }
  return keywords;
}

/** The pattern for merges or for reverts, and the fields that its groups give to the template. */
function readSubjects(
  tool: ToolSettings,
  path: string,
  [usual, ...usualNames]: DefaultPattern,
): { pattern: string; fields: SubjectFields } {
  const own = tool.peek(`${path}.pattern`) ? tool.pattern(`${path}.pattern`) : undefined;
  const pattern = own ?? usual;
  const names = own === undefined ? usualNames : tool.texts(`${path}.pattern_maps`);
  const whole = /^\^.*\$$/.test(pattern) ? pattern : `^.*?(?:${pattern}).*$`;
  const fields: SubjectFields = {};
  for (const [index, name] of names.entries()) fields[name] = [whole, `$${index + 1}`];
  return { pattern, fields };
}

function readSections(tool: ToolSettings) {
  const titles = new Map(tool.pairs("options.commit_groups.title_maps"));
  const only = tool.texts("options.commits.filters.Type");
  const titleOf = (type: string) => titles.get(type) ?? upperFirst(type);
  const sortBy = tool.oneOf("options.commit_groups.sort_by", "Title", "RawTitle", "Custom");
  const order = tool.texts("options.commit_groups.title_order");
  // git-chglog puts a type that the order lacks with the first one.
  const rank = (type: string) => (sortBy === "Custom" ? Math.max(order.indexOf(type), 0) : 0);
  const key = (type: string) => (sortBy === "RawTitle" ? type : titleOf(type));
  const types = only.length > 0 ? only : [...new Set([...order, ...titles.keys()])];
  const sections = new SectionMap();
  const typeOf = new Map<string, string>();
  const addSection = (type: string) => {
    const id = sections.add(type, titleOf(type));
    if (!typeOf.has(id)) typeOf.set(id, type);
    const sorted = [...typeOf].sort(
      ([, a], [, b]) => rank(a) - rank(b) || (key(a) < key(b) ? -1 : 1),
    );
    // A Map has the order of insertion. The lists of merges and reverts stay at the end.
    for (const one of new Set([...sorted.map(([first]) => first), ...sections.keys()])) {
      const section = sections.get(one) ?? {};
      sections.delete(one);
      sections.set(one, section);
    }
  };
  for (const type of types) addSection(type);
  return { sections, filtered: only.length > 0, addSection };
}

/** Names the pattern's groups as `pattern_maps` does. */
function headerPattern(tool: ToolSettings): string {
  const wholeSubject = "^(?<title>.*)$";
  const source = tool.pattern("options.header.pattern");
  const names = tool.items("options.header.pattern_maps").map((item) => {
    const name = GROUPS[String(tool.peek(item))];
    if (name !== undefined) tool.text(item);
    return name;
  });
  if (!source) return wholeSubject;
  if (!names.includes("title")) {
    tool.reportUnconverted("options.header", "its pattern has no Subject");
    return wholeSubject;
  }
  const named = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?P?<\w+>|(?!\?))/g, (token) => {
    const name = token.startsWith("(") ? names.shift() : undefined;
    return name === undefined ? token : `(?<${name}>`;
  });
  // The usual patterns do not match `feat!: …`, and a breaking change must not get lost.
  return named.includes("!")
    ? named
    : named.replace(/\\?:\\s\(\?<title>/, (end) => `(?<breaking>!)?${end}`);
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
