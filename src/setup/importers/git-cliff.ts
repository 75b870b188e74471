import type { WrittenConfig, WrittenMatcher, WrittenReplacement } from "../../config/settings.js";
import { LENIENT, OWN_TEMPLATE, Sections, type Importer } from "./draft.js";
import type { Settings } from "./settings.js";

const CONVENTIONAL = String.raw`^[^\s(:]+(\(.+\))?!?: `;
const FORGES = {
  github: "https://github.com",
  gitlab: "https://gitlab.com",
  bitbucket: "https://bitbucket.org",
  gitea: "https://codeberg.org",
};

/** Settings with the value under which git-cliff does what mkchlog does. */
const AS_OURS: Record<string, unknown[]> = {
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

export const importGitCliff: Importer = (from) => {
  for (const [path, values] of Object.entries(AS_OURS)) from.oneOf(path, ...values);
  from.explain("changelog.body", OWN_TEMPLATE);
  if (from.peek("git.protect_breaking_commits") === false)
    from.explain("git.protect_breaking_commits", "a breaking change is always listed");
  const listsAny =
    from.flag("git.filter_unconventional") === false ||
    from.peek("git.conventional_commits") === false;
  const strict = [
    from.flag("git.require_conventional"),
    from.flag("git.fail_on_unmatched_commit"),
  ].includes(true);
  const { sections, matchers, skipped } = readParsers(from, listsAny);
  const filters = from.flag("git.filter_commits") ?? false;
  const before = replacementsAt(from, "git.commit_preprocessors");
  const after = [...replacementsAt(from, "changelog.postprocessors"), ...linkParsers(from)];
  const frame = (path: string) => {
    if (!/\{[{%]|<(?:!--|\w)/.test(String(from.peek(path))))
      return from.text(path)?.trim() || undefined;
    from.explain(path, "it holds template code or HTML");
    return undefined;
  };
  return {
    sections,
    openEnded: !filters,
    settings: {
      conventions: ["conventional"],
      conventional: {
        replacements: before.length > 0 ? before : undefined,
        matchers: matchers.length > 0 ? matchers : undefined,
        "split-squash": from.flag("git.split_commits") || undefined,
      },
      rules: strict ? undefined : LENIENT,
      "skip-commits-list": skipped.length > 0 ? skipped : undefined,
      "tag-pattern": tagPattern(from),
      "pre-releases": "separate",
      changelog: from.text("changelog.output"),
      sort: from.oneOf("git.sort_commits", "newest", "oldest") ?? "oldest",
      style: "git-cliff",
      header: frame("changelog.header"),
      footer: frame("changelog.footer"),
      links: links(from),
      replacements: after.length > 0 ? after : undefined,
    },
  };
};

function readParsers(from: Settings, listsAny: boolean) {
  const parsers = from.items("git.commit_parsers");
  const groupOf = (parser: string) => from.text(`${parser}.group`);
  // Projects order their groups by a number in a comment; without one, git-cliff sorts them by name.
  const groups = [...new Set(parsers.flatMap((parser) => groupOf(parser) ?? []))].sort(
    new Intl.Collator("en", { numeric: true }).compare,
  );
  const sections = new Sections();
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
    const skip = from.flag(`${parser}.skip`) || undefined;
    const sha = skip ? from.text(`${parser}.sha`) : undefined;
    if (sha !== undefined) skipped.push(sha);
    const outcome = {
      section: ids.get(groupOf(parser) ?? ""),
      scope: from.text(`${parser}.scope`),
      "default-scope": from.text(`${parser}.default_scope`),
      skip,
    };
    const field = from.oneOf(`${parser}.field`, "author.name", "author.email", "message", "body");
    const paths = { subject: "message", body: "body", trailer: "footer" };
    const tests = Object.entries(paths).map(
      ([key, name]) => [key, from.pattern(`${parser}.${name}`)] as const,
    );
    if (field !== undefined) tests.push(fieldTest(field, from.pattern(`${parser}.pattern`)));

    // For git-cliff any one of a parser's patterns is enough.
    for (const [key, pattern] of tests.filter(([, found]) => found !== undefined)) {
      const matchesAll = key === "subject" && /^\^?\.[*+]\$?$/.test(pattern ?? "");
      // A leading ".*" changes nothing but the time that a search takes.
      matchers.push({
        [key]: matchesAll && !listsAny ? CONVENTIONAL : pattern?.replace(/^\.\*(?=\w)/, ""),
        ...outcome,
      });
    }
    if (sha === undefined && tests.every(([, found]) => found === undefined))
      from.explain(parser, "mkchlog has no such matcher");
  }
  return { sections, matchers, skipped };
}

/** Our author pattern sees "Name <e-mail>", so anchors have to move. */
function fieldTest(field: string, pattern: string | undefined): [string, string | undefined] {
  if (field === "author.name") return ["author", pattern?.replace(/\$$/, " <")];
  if (field === "author.email") return ["author", pattern?.replace(/^\^/, "<").replace(/\$$/, ">")];
  return [field === "body" ? "body" : "subject", pattern];
}

function replacementsAt(from: Settings, path: string): WrittenReplacement[] {
  return from.items(path).flatMap((item) => {
    const [pattern, replace] = [from.pattern(`${item}.pattern`), from.text(`${item}.replace`)];
    from.explain(`${item}.replace_command`, "mkchlog runs no commands");
    return pattern === undefined || replace === undefined ? [] : { pattern, replace };
  });
}

function linkParsers(from: Settings): WrittenReplacement[] {
  return from.items("git.link_parsers").flatMap((item) => {
    const [pattern, href] = [from.pattern(`${item}.pattern`), from.text(`${item}.href`)];
    return pattern === undefined || href === undefined
      ? []
      : { pattern, replace: `[${from.text(`${item}.text`) ?? "$0"}](${href})` };
  });
}

/** An ignored tag is no release, which is what a negative look-ahead says. */
function tagPattern(from: Settings): string | undefined {
  const [wanted, ignored] = [from.pattern("git.tag_pattern"), from.pattern("git.ignore_tags")];
  from.explain("git.skip_tags", "these releases are listed too");
  if (!ignored) return wanted || undefined;
  return `^(?!.*(?:${ignored})).*?(?:${wanted || String.raw`\d+\.\d`})`;
}

function links(from: Settings): WrittenConfig["links"] {
  for (const [forge, host] of Object.entries(FORGES)) {
    if (from.peek(`remote.${forge}.api_url`) !== undefined) continue;
    const [owner, repo] = [from.text(`remote.${forge}.owner`), from.text(`remote.${forge}.repo`)];
    if (owner && repo) return { repository: `${host}/${owner}/${repo}` };
  }
  return undefined;
}
