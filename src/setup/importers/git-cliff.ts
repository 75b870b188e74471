import type { WrittenConfig, WrittenMatcher, WrittenReplacement } from "../../config/settings.js";
import { LENIENT_RULES, TEMPLATE_NOT_CONVERTED, SectionMap, type Importer } from "./importer.js";
import type { ToolSettings } from "./tool-settings.js";

const CONVENTIONAL = String.raw`^[^\s(:]+(\(.+\))?!?: `;
const FORGES = {
  github: "https://github.com",
  gitlab: "https://gitlab.com",
  bitbucket: "https://bitbucket.org",
  gitea: "https://codeberg.org",
};

/** The values with which git-cliff behaves as mkchlog does, so that there is nothing to convert. */
const EQUIVALENT_VALUES: Record<string, unknown[]> = {
  "changelog.trim": [true, false],
  "changelog.render_always": [true],
  "git.conventional_commits": [true, false],
  "git.protect_breaking_commits": [true],
  "git.use_branch_tags": [true, false],
  "git.topo_order": [true, false],
  "git.topo_order_commits": [true, false],
  "git.recurse_submodules": [false],
  "bump.features_always_bump_minor": [true],
  "bump.breaking_always_bump_major": [false],
};

export const importGitCliff: Importer = (tool) => {
  for (const [path, values] of Object.entries(EQUIVALENT_VALUES)) tool.oneOf(path, ...values);
  tool.reportUnconverted("changelog.body", TEMPLATE_NOT_CONVERTED);
  if (tool.peek("git.protect_breaking_commits") === false)
    tool.reportUnconverted("git.protect_breaking_commits", "a breaking change is always listed");
  const listsUnconventional =
    tool.flag("git.filter_unconventional") === false ||
    tool.peek("git.conventional_commits") === false;
  const strict = [
    tool.flag("git.require_conventional"),
    tool.flag("git.fail_on_unmatched_commit"),
  ].includes(true);
  const { sections, matchers, skipped } = readParsers(tool, listsUnconventional);
  const filters = tool.flag("git.filter_commits") ?? false;
  const before = replacementsAt(tool, "git.commit_preprocessors");
  const after = [...replacementsAt(tool, "changelog.postprocessors"), ...linkParsers(tool)];
  const plainText = (path: string) => {
    if (!/\{[{%]|<(?:!--|\w)/.test(String(tool.peek(path))))
      return tool.text(path)?.trim() || undefined;
    tool.reportUnconverted(path, "it holds template code or HTML");
    return undefined;
  };
  return {
    sections,
    allowsAnySection: !filters,
    settings: {
      conventions: ["conventional"],
      conventional: {
        replacements: before.length > 0 ? before : undefined,
        matchers: matchers.length > 0 ? matchers : undefined,
        "split-squash": tool.flag("git.split_commits") || undefined,
      },
      rules: strict ? undefined : LENIENT_RULES,
      "skip-commits-list": skipped.length > 0 ? skipped : undefined,
      "tag-pattern": tagPattern(tool),
      "pre-releases": "separate",
      changelog: tool.text("changelog.output"),
      sort: tool.oneOf("git.sort_commits", "newest", "oldest") ?? "oldest",
      style: "git-cliff",
      header: plainText("changelog.header"),
      footer: plainText("changelog.footer"),
      links: links(tool),
      replacements: after.length > 0 ? after : undefined,
    },
  };
};

function readParsers(tool: ToolSettings, listsUnconventional: boolean) {
  const parsers = tool.items("git.commit_parsers");
  const groupOf = (parser: string) => tool.text(`${parser}.group`);
  // Projects order their groups by a number in a comment; without one, git-cliff sorts them by name.
  const groups = [...new Set(parsers.flatMap((parser) => groupOf(parser) ?? []))].sort(
    new Intl.Collator("en", { numeric: true }).compare,
  );
  const sections = new SectionMap();
  const ids = new Map(
    groups.map((group) => {
      const title = group.replace(/<!--.*?-->/g, "").trim();
      const name =
        title
          .replace(/:\w+:/g, "")
          .match(/[\p{L}\d]+/gu)
          ?.join("-")
          .toLowerCase() ?? "section";
      return [
        group,
        sections.add(
          sections.has(name) || name === "section" ? `${name}-${sections.size + 1}` : name,
          title,
        ),
      ];
    }),
  );

  const [matchers, skipped] = [[] as WrittenMatcher[], [] as string[]];
  for (const parser of parsers) {
    const skip = tool.flag(`${parser}.skip`) || undefined;
    const sha = skip ? tool.text(`${parser}.sha`) : undefined;
    if (sha !== undefined) skipped.push(sha);
    const outcome = {
      section: ids.get(groupOf(parser) ?? ""),
      scope: tool.text(`${parser}.scope`),
      "default-scope": tool.text(`${parser}.default_scope`),
      skip,
    };
    const field = tool.oneOf(`${parser}.field`, "author.name", "author.email", "message", "body");
    const paths = { subject: "message", body: "body", trailer: "footer" };
    const tests = Object.entries(paths).map(
      ([key, name]) => [key, tool.pattern(`${parser}.${name}`)] as const,
    );
    if (field !== undefined) tests.push(fieldTest(field, tool.pattern(`${parser}.pattern`)));

    // For git-cliff any one of a parser's patterns is enough.
    for (const [key, pattern] of tests.filter(([, found]) => found !== undefined)) {
      const matchesAll = key === "subject" && /^\^?\.[*+]\$?$/.test(pattern ?? "");
      // A leading ".*" changes nothing but the time that a search takes.
      matchers.push({
        [key]:
          matchesAll && !listsUnconventional ? CONVENTIONAL : pattern?.replace(/^\.\*(?=\w)/, ""),
        ...outcome,
      });
    }
    if (sha === undefined && tests.every(([, found]) => found === undefined))
      tool.reportUnconverted(parser, "mkchlog has no such matcher");
  }
  return { sections, matchers, skipped };
}

/** Our author pattern sees "Name <e-mail>", so anchors have to move. */
function fieldTest(field: string, pattern: string | undefined): [string, string | undefined] {
  if (field === "author.name") return ["author", pattern?.replace(/\$$/, " <")];
  if (field === "author.email") return ["author", pattern?.replace(/^\^/, "<").replace(/\$$/, ">")];
  return [field === "body" ? "body" : "subject", pattern];
}

function replacementsAt(tool: ToolSettings, path: string): WrittenReplacement[] {
  return tool.items(path).flatMap((item) => {
    const [pattern, replace] = [tool.pattern(`${item}.pattern`), tool.text(`${item}.replace`)];
    tool.reportUnconverted(`${item}.replace_command`, "mkchlog runs no commands");
    return pattern === undefined || replace === undefined ? [] : { pattern, replace };
  });
}

function linkParsers(tool: ToolSettings): WrittenReplacement[] {
  return tool.items("git.link_parsers").flatMap((item) => {
    const [pattern, href] = [tool.pattern(`${item}.pattern`), tool.text(`${item}.href`)];
    return pattern === undefined || href === undefined
      ? []
      : { pattern, replace: `[${tool.text(`${item}.text`) ?? "$0"}](${href})` };
  });
}

/** Combines `tag_pattern` and `ignore_tags` into one pattern, with a negative look-ahead. */
function tagPattern(tool: ToolSettings): string | undefined {
  const [wanted, ignored] = [tool.pattern("git.tag_pattern"), tool.pattern("git.ignore_tags")];
  tool.reportUnconverted("git.skip_tags", "these releases are listed too");
  if (!ignored) return wanted || undefined;
  return `^(?!.*(?:${ignored})).*?(?:${wanted || String.raw`\d+\.\d`})`;
}

function links(tool: ToolSettings): WrittenConfig["links"] {
  for (const [forge, host] of Object.entries(FORGES)) {
    if (tool.peek(`remote.${forge}.api_url`) !== undefined) continue;
    const [owner, repo] = [tool.text(`remote.${forge}.owner`), tool.text(`remote.${forge}.repo`)];
    if (owner && repo) return { repository: `${host}/${owner}/${repo}` };
  }
  return undefined;
}
