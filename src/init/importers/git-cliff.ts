import type { WrittenConfig, WrittenReplacement } from "../../core/config/settings.js";
import { inspectRepository } from "./git-cliff-history.js";
import { readParsers } from "./git-cliff-parsers.js";
import { readReleaseSettings } from "./git-cliff-releases.js";
import { LENIENT_RULES, type Importer } from "./importer.js";
import type { ToolSettings } from "./tool-settings.js";

const FORGES = {
  github: "https://github.com",
  gitlab: "https://gitlab.com",
  bitbucket: "https://bitbucket.org",
  gitea: "https://codeberg.org",
};

/** The values with which git-cliff behaves as mkchlog does, so that there is nothing to convert. */
const EQUIVALENT_VALUES: Record<string, unknown[]> = {
  "changelog.trim": [true, false],
  "changelog.render_always": [true, false],
  "git.use_branch_tags": [true, false],
  "git.topo_order": [true, false],
  "git.topo_order_commits": [true, false],
  "remote.offline": [true],
};

export const importGitCliff: Importer = (tool) => {
  for (const [path, values] of Object.entries(EQUIVALENT_VALUES)) tool.oneOf(path, ...values);
  const { groups, conventional, skipped, fails, hasOpenGroups } = readParsers(tool);
  const releases = readReleaseSettings(tool);
  const before = tool.replacements("git.commit_preprocessors");
  const after = [...tool.replacements("changelog.postprocessors"), ...linkParsers(tool)];
  const plainText = (path: string) => {
    if (!/\{[{%]|<(?:!--|\w)/.test(String(tool.peek(path))))
      return tool.text(path)?.trim() || undefined;
    tool.reportUnconverted(path, "it holds template code or HTML");
    return undefined;
  };
  return {
    sections: groups.sections,
    allowsAnySection: hasOpenGroups,
    addSection: (name) => groups.addNamed(name),
    inspect: (repo) =>
      inspectRepository(repo, releases["tag-pattern"] ?? "", tool.peek("git.topo_order") === true),
    settings: {
      conventions: ["conventional"],
      conventional: {
        replacements: before.length > 0 ? before : undefined,
        ...conventional,
      },
      rules: fails ? undefined : LENIENT_RULES,
      "skip-commits-list": skipped.length > 0 ? skipped : undefined,
      ...releases,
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

/** git-cliff leaves the text alone, and only gives its template a list of the links. */
function linkParsers(tool: ToolSettings): WrittenReplacement[] {
  const parsers = tool.items("git.link_parsers").flatMap((item) => {
    const [pattern, href] = [tool.pattern(`${item}.pattern`), tool.text(`${item}.href`)];
    tool.text(`${item}.text`);
    return pattern === undefined || href === undefined ? [] : { pattern, replace: `[$0](${href})` };
  });
  if (parsers.length === 0 || !/\blinks\b/.test(String(tool.peek("changelog.body")))) return [];
  tool.reportUnconverted("git.link_parsers", "the links are in the entry's text, not in a list");
  return parsers;
}

function links(tool: ToolSettings): WrittenConfig["links"] {
  for (const [forge, host] of Object.entries(FORGES)) {
    if (tool.peek(`remote.${forge}.api_url`) !== undefined) continue;
    const [owner, repo] = [tool.text(`remote.${forge}.owner`), tool.text(`remote.${forge}.repo`)];
    if (owner && repo) return { repository: `${host}/${owner}/${repo}` };
  }
  return undefined;
}
