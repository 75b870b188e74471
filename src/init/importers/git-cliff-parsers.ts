import type { WrittenConventional, WrittenMatcher } from "../../core/config/settings.js";
import { compilePattern, usesGroups } from "../../core/text/pattern.js";
import { CliffGroups, titleOfGroup } from "./git-cliff-groups.js";
import { ToolSettings } from "./tool-settings.js";

const TYPE = String.raw`[^\s():!]+`;
/** Wider than ours: `net/http` is a type, and the space after the colon is optional. */
const HEADER = String.raw`^(?<type>${TYPE})(?:\((?<scope>[^()]+)\))?(?<breaking>!)?:\s*(?<title>.+)$`;
const WITHOUT_BODY = String.raw`^.*(?:\n\n(?:[\w-]+|BREAKING CHANGE)(?:: | #)[^]*)?$`;
const USUAL_TYPES = "build chore ci docs feat fix perf refactor revert style test".split(" ");

/** What git-cliff uses when a file has no `commit_parsers`: a pattern and its group, or a skip. */
const BUILT_IN_PARSERS = [
  ["message", "^feat", "<!-- 0 -->🚀 Features"],
  ["message", "^fix", "<!-- 1 -->🐛 Bug Fixes"],
  ["message", "^doc", "<!-- 3 -->📚 Documentation"],
  ["message", "^perf", "<!-- 4 -->⚡ Performance"],
  ["message", "^refactor", "<!-- 2 -->🚜 Refactor"],
  ["message", "^style", "<!-- 5 -->🎨 Styling"],
  ["message", "^test", "<!-- 6 -->🧪 Testing"],
  ["message", String.raw`^chore\((?:release\): prepare for|(?:deps.*|pr|pull)\))`],
  ["message", "^(?:chore|ci)", "<!-- 7 -->⚙️ Miscellaneous Tasks"],
  ["body", "security", "<!-- 8 -->🛡️ Security"],
  ["message", "^revert", "<!-- 9 -->◀️ Revert"],
  ["message", ".*", "<!-- 10 -->💼 Other"],
].map(([key = "", pattern, group]) => ({ [key]: pattern, group, skip: group === undefined }));

export interface ConvertedParsers {
  groups: CliffGroups;
  conventional: WrittenConventional;
  /** The ids of the commits to leave out. */
  skipped: string[];
  /** Whether git-cliff fails on a commit that it cannot use. */
  fails: boolean;
  /** Whether a group's name can come from a commit. */
  hasOpenGroups: boolean;
}

/** Converts the settings that decide which commits git-cliff lists, and in which group. */
export function readParsers(tool: ToolSettings): ConvertedParsers {
  const flag = (key: string, otherwise = false) => tool.flag(`git.${key}`) ?? otherwise;
  const parses = flag("conventional_commits", true);
  const [splits, filters] = [flag("split_commits"), flag("filter_commits")];
  const [requires, mustMatch] = [flag("require_conventional"), flag("fail_on_unmatched_commit")];
  const protects = flag("protect_breaking_commits") && parses;
  const strict = ((flag("filter_unconventional", true) && !splits) || requires) && parses;
  for (const key of ["git.require_conventional", "git.fail_on_unmatched_commit"])
    if (tool.peek(key) === true)
      tool.reportUnconverted(key, 'the hooks and "check" fail, but "gen" needs --strict to fail');

  const source =
    tool.peek("git.commit_parsers") === undefined
      ? new ToolSettings({ git: { commit_parsers: BUILT_IN_PARSERS } })
      : tool;
  const body = tool.peek("changelog.body");
  // git-cliff's own template orders the groups as the parsers name them.
  const inParserOrder = typeof body !== "string" || body.includes("commit_parsers_groups");
  const groups = new CliffGroups(
    inParserOrder
      ? source.items("git.commit_parsers").map((parser) => source.peek(`${parser}.group`))
      : [],
  );
  const [matchers, skipped] = [[] as WrittenMatcher[], [] as string[]];
  const byType = { message: `^${TYPE}`, section: "$0", conventional: strict ? undefined : true };
  for (const parser of source.items("git.commit_parsers")) {
    const skip = source.flag(`${parser}.skip`) === true;
    const sha = source.text(`${parser}.sha`);
    const [group, scope] = [source.text(`${parser}.group`), source.text(`${parser}.scope`)];
    const defaultScope = source.text(`${parser}.default_scope`);
    const tests = testsOf(source, parser, strict);
    if (sha !== undefined && !/^[\da-f]{7,64}$/i.test(sha))
      source.reportUnconverted(`${parser}.sha`, "it is not a commit id");
    else if (sha !== undefined && skip) skipped.push(sha);
    else if (sha !== undefined) tests.unshift({ commit: sha });
    if (sha === undefined && tests.length === 0)
      source.reportUnconverted(parser, "mkchlog has no such matcher");

    for (const test of tests) {
      if (test.message === undefined && usesGroups(`${group ?? ""} ${scope ?? ""}`))
        source.reportUnconverted(parser, "only a message pattern can fill in $1");
      const listed = () => ({
        ...test,
        section:
          group === undefined
            ? undefined
            : usesGroups(group) && test.message !== undefined
              ? titleOfGroup(group)
              : groups.add(group),
        scope,
        "default-scope": defaultScope,
      });
      if (skip && protects) matchers.push({ ...listed(), breaking: true, conventional: true });
      matchers.push(skip ? { ...test, skip } : listed());
    }
  }

  if (!matchers.some(takesAll)) {
    if (filters) matchers.push({ message: ".*", skip: true, conventional: strict || undefined });
    else {
      if (parses) matchers.push(byType);
      // A template that does not group commits also prints those that have no group.
      if (!strict && !mustMatch && typeof body === "string" && !/group_by|commit_groups/.test(body))
        matchers.push({ message: ".*", section: groups.add("Other") });
    }
  }
  if (parses && !mustMatch) addUsualTypes(matchers, groups);
  return {
    groups,
    conventional: {
      pattern: parses ? HEADER : "^(?<title>.+)$",
      strict: strict || undefined,
      "split-lines": splits || undefined,
      "skip-breaking": true,
      matchers: matchers.length > 0 ? matchers : undefined,
    },
    skipped,
    fails: requires || mustMatch,
    hasOpenGroups: !mustMatch && matchers.some(listsByName),
  };
}

/** One test for each pattern of a parser, because for git-cliff any one of them is enough. */
function testsOf(tool: ToolSettings, parser: string, strict: boolean): WrittenMatcher[] {
  const patternAt = (key: string) => tool.pattern(`${parser}.${key}`);
  const [message, body, trailer] = ["message", "body", "footer"].map(patternAt);
  // For git-cliff, only a conventional commit has a body and footers.
  const conventional = strict ? undefined : true;
  const bodyTests = (pattern: string): WrittenMatcher[] => [
    // A leading ".*" changes nothing but the time that a search takes.
    { body: pattern.replace(/^\.\*(?=\w)/, ""), conventional },
    ...(compilePattern(pattern).test("") ? [{ message: WITHOUT_BODY }] : []),
  ];
  const tests: WrittenMatcher[] = [];
  if (message !== undefined) tests.push({ message });
  if (body !== undefined) tests.push(...bodyTests(body));
  // git-cliff writes a footer without the space after its colon.
  if (trailer !== undefined)
    tests.push({ trailer: trailer.replace(/(?<!\(\?\w*):(?![ \\])/, ": ?"), conventional });

  const fields = ["author.name", "author.email", "message", "raw_message", "body"] as const;
  const field = tool.oneOf(`${parser}.field`, ...fields);
  const pattern = field && patternAt("pattern");
  if (pattern === undefined) return tests;
  // Our author pattern sees "Name <e-mail>", so anchors have to move.
  if (field === "author.name") tests.push({ author: pattern.replace(/\$$/, " <") });
  else if (field === "author.email")
    tests.push({ author: pattern.replace(/^\^/, "<").replace(/\$$/, ">") });
  else if (field === "body") tests.push(...bodyTests(pattern));
  else if (field === "raw_message") tests.push({ message: pattern });
  // The field "message" starts after the type.
  else tests.push({ subject: pattern.replace(/^\^/, String.raw`^(?:${TYPE}(?:\(.+?\))?!?:\s*)?`) });
  return tests;
}

function takesAll({ message, breaking }: WrittenMatcher): boolean {
  return breaking === undefined && /^\^?\.[*+]?$/.test(message ?? "");
}

function listsByName({ section, skip }: WrittenMatcher): boolean {
  return !skip && (section === undefined || usesGroups(section));
}

/** A type that no parser gives a group is its own group, also if no commit has used it yet. */
function addUsualTypes(matchers: readonly WrittenMatcher[], groups: CliffGroups): void {
  for (const type of USUAL_TYPES) {
    const first = matchers.find(
      ({ message }) => message !== undefined && compilePattern(message).test(`${type}: text`),
    );
    if (first && !first.skip && (first.section ?? "$0") === "$0") groups.addNamed(type);
  }
}
