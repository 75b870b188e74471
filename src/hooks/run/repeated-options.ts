import { basename, posix } from "node:path";
import { amends } from "../../git/commit-arguments.js";
import type { Invocation } from "../../git/invocation.js";
import { stagedPaths } from "../../git/paths.js";
import { gitOrNull } from "../../git/run.js";
import { describeHead } from "../../git/repo.js";
import { usesEditor } from "./hook-environment.js";
import { workTree } from "./pending-commit.js";

export interface RepeatedOptions {
  /** The options of the rejected `git commit` that have to be given again. */
  options: string[];
  /** What the author may have to add, where git's arguments are not known. */
  unknown: "amend" | "others" | null;
}

/** What these do is not in the saved message, unlike `--signoff` or `--trailer`. */
const REPEATED = ["allow-empty", "amend", "gpg-sign", "post-rewrite"];

/** The options with which the next `git commit` makes the same commit as the rejected one. */
export async function repeatedOptions(invocation: Invocation | null): Promise<RepeatedOptions> {
  const head = (await describeHead(workTree(), "%an <%ae> %ad")) ?? "";
  if (invocation === null) {
    // An amended commit keeps its author and date, but so does `-C HEAD`.
    const mayAmend = head === authorIdent();
    const staged = await stagedPaths(workTree());
    const options = [
      ...(staged.length === 0 && !mayAmend ? ["--allow-empty"] : []),
      ...(await authorOptions(null, null)),
      ...(await contentFromIndex(staged)),
    ];
    return { options, unknown: mayAmend ? "amend" : "others" };
  }

  const amending = amends(invocation);
  const options = [
    ...spell(invocation, REPEATED),
    ...(amending && invocation.options.get("reset-author")
      ? ["--reset-author", ...spell(invocation, ["date"])]
      : await authorOptions(invocation, amending ? head : null)),
    ...(invocation.options.get("pathspec-from-file") === "-"
      ? await contentFromIndex(await stagedPaths(workTree()))
      : contentOptions(invocation)),
  ];
  return { options, unknown: null };
}

function spell({ options }: Invocation, names: readonly string[]): string[] {
  return names.flatMap((name) => {
    const value = options.get(name);
    if (value === undefined) return [];
    return typeof value === "string" ? `--${name}=${value}` : `--${value ? "" : "no-"}${name}`;
  });
}

function contentOptions(invocation: Invocation): string[] {
  const { options, paths } = invocation;
  const modes = ["include", "only", "interactive", "patch"];
  return [
    ...(options.get("all") ? ["-a"] : []),
    ...spell(invocation, [...modes, "pathspec-from-file", "pathspec-file-nul"]),
    ...(paths.length > 0 ? ["--", ...paths] : []),
  ];
}

/** With -a, -p or paths, git stages into a copy of the index that it drops after a rejection. */
async function contentFromIndex(staged: readonly string[]): Promise<string[]> {
  const index = basename(process.env.GIT_INDEX_FILE ?? "");
  const paths = staged.map((path) => {
    const near = posix.relative(`/${process.env.GIT_PREFIX ?? ""}`, `/${path}`);
    return /^:|[*?[\\]/.test(near) ? `:(literal)${near}` : near;
  });
  if (index.startsWith("next-index")) return paths.length > 0 ? ["--", ...paths] : ["--only"];
  if (index !== "index.lock") return [];
  const unstaged = (await ask("diff-files", "-z", "--name-only")).split("\0").filter(Boolean);
  if (unstaged.length === 0) return ["-a"];
  if (unstaged.some((path) => staged.includes(path))) return ["--patch"];
  return paths.length > 0 ? ["--include", "--", ...paths] : [];
}

/** Names the author and the date where they are not what git would use: `inherited`, or the committer's. */
async function authorOptions(
  invocation: Invocation | null,
  inherited: string | null,
): Promise<string[]> {
  const author = parseIdent(authorIdent());
  if (author === null) return [];
  const usual = parseIdent(inherited ?? (await ask("var", "GIT_COMMITTER_IDENT")));
  const given = (...names: string[]) => names.some((name) => invocation?.options.get(name));
  // Git takes the time before the editor opens.
  const delay = inherited !== null ? 0 : invocation !== null && usesEditor() ? 3600 : 60;
  const copied = given("reuse-message", "reedit-message");
  // An environment that names the committer too is the user's set-up, and will be there next time.
  const fromSetUp = invocation !== null && !copied && "GIT_COMMITTER_NAME" in process.env;
  const ownPerson = given("author") || (!fromSetUp && author.person !== usual?.person);
  const ownDate =
    given("date") ||
    copied ||
    author.zone !== usual?.zone ||
    Math.abs(author.time - usual.time) > delay;
  return [
    ...(ownPerson ? [`--author=${author.person}`] : []),
    ...(ownDate ? [`--date=@${author.time} ${author.zone}`] : []),
  ];
}

/** Git tells its hooks the author, whether that came from an option, a setting or another commit. */
function authorIdent(): string {
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: date } = process.env;
  return `${name ?? ""} <${email ?? ""}> ${date?.replace(/^@/, "") ?? ""}`;
}

function parseIdent(ident: string): { person: string; time: number; zone: string } | null {
  const [, person, time, zone = ""] = /^(.+>) (\d+) ([+-]\d{4})$/.exec(ident) ?? [];
  return person === undefined ? null : { person, time: Number(time), zone };
}

async function ask(...args: string[]): Promise<string> {
  return (await gitOrNull(workTree(), args)) ?? "";
}
