import { binary, filter, literal, variable, type Expression } from "../tree.js";

/** The objects of git-cliff's context. */
type ObjectType =
  | "root"
  | "release"
  | "previous"
  | "commit"
  | "signature"
  | "request"
  | "footer"
  | "forge"
  | "contributor"
  | "statistics"
  | "remotes"
  | "remote"
  | "section"
  | "group"
  | "loop";

/** `optional` is nil, false or a value that is not empty, so both languages test it in the same way. */
export type ValueType = ObjectType | "text" | "optional" | "number" | "date" | "nothing";

/** A Liquid expression, with what it stands for in the Tera template. */
export interface Value {
  liquid: Expression;
  type: ValueType;
  /** Whether it is a list of that type. */
  list?: boolean;
}

/** What the configuration says about the context. */
export interface TeraContext {
  /** The repository that `[remote]` names. */
  remote: { owner: string; repo: string } | null;
}

/** The path in our view, from the object; or, for what has no path, a function of the object's path. */
type TeraField = [path: string | ((base: string) => Expression), type: ValueType, list?: true];

const FORGES = ["github", "gitlab", "gitea", "bitbucket", "azure_devops"];
const eachForge = (field: TeraField) => Object.fromEntries(FORGES.map((name) => [name, field]));
const NOTHING: TeraField = [() => literal(null), "nothing"];

const FIELDS: Partial<Record<ValueType, Record<string, TeraField>>> = {
  root: {
    releases: [() => variable("releases"), "release", true],
    remote: [() => variable("repository"), "remotes"],
  },
  release: {
    version: [".name", "optional"],
    message: [".message", "optional"],
    timestamp: [".commitDate", "date"],
    commit_id: [".sha", "optional"],
    commits: [".entriesByDate", "commit", true],
    previous: [".previous", "previous"],
    statistics: ["", "statistics"],
    extra: NOTHING,
    ...eachForge(["", "forge"]),
  },
  previous: {
    version: [".tag", "optional"],
    timestamp: [".commitDate", "date"],
    commit_id: [".sha", "optional"],
  },
  commit: {
    id: [".commit.sha", "optional"],
    message: [".title", "optional"],
    raw_message: [".commit.message", "text"],
    body: [".commit.body", "text"],
    footers: [".commit.trailers", "footer", true],
    group: [".sectionTitle", "optional"],
    scope: [".scope", "optional"],
    breaking: [".breaking", "optional"],
    breaking_description: [".breakingDescription", "optional"],
    conventional: [".commit.isConventional", "optional"],
    author: ["", "signature"],
    extra: NOTHING,
    remote: ["", "request"],
    ...eachForge(["", "request"]),
  },
  signature: {
    name: [".author.name", "optional"],
    email: [".author.email", "optional"],
    timestamp: [".commit.date", "date"],
  },
  request: {
    username: [".author.handle", "optional"],
    pr_number: [".pullRequest.number", "optional"],
    // A squash takes its subject from the title, which is the nearest that the history has.
    pr_title: [".title", "optional"],
  },
  footer: {
    token: [".key", "optional"],
    value: [".value", "text"],
    separator: [() => literal(":"), "text"],
    breaking: [
      (base) => binary(variable(`${base}.key`), "contains", literal("BREAKING")),
      "optional",
    ],
  },
  forge: {
    contributors: [
      // These templates print a handle, which the history does not have for everyone.
      (base) => filter(variable(`${base}.contributors`), "where", literal("handle")),
      "contributor",
      true,
    ],
  },
  contributor: {
    username: [".handle", "optional"],
    pr_number: [".pullRequest.number", "optional"],
    is_first_time: [".isFirstTime", "optional"],
  },
  statistics: {
    commit_count: [".entries.size", "number"],
    conventional_commit_count: [
      (base) =>
        filter(
          filter(variable(`${base}.entries`), "where", literal("commit.isConventional")),
          "size",
        ),
      "number",
    ],
  },
  remotes: eachForge(["", "remote"]),
  remote: { owner: [".owner", "optional"], repo: [".name", "optional"] },
  section: { group: [".title", "optional"], commits: [".entries", "commit", true] },
  group: { group: [".name", "optional"], commits: [".items", "commit", true] },
  loop: {
    index: [".index", "number"],
    index0: [".index0", "number"],
    first: [".first", "optional"],
    last: [".last", "optional"],
  },
};

/** A field of the object at the Liquid path `base`, or undefined if we have nothing like it. */
export function fieldOf(
  base: string,
  type: ValueType,
  name: string,
  { remote }: TeraContext,
): Value | undefined {
  if (type === "nothing") return { liquid: literal(null), type };
  if (type === "remote" && remote && (name === "owner" || name === "repo"))
    return { liquid: literal(remote[name]), type: "text" };
  const fields = FIELDS[type] ?? {};
  const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
  if (!field) return undefined;
  const [path, fieldType, list = false] = field;
  const liquid = typeof path === "string" ? variable(base + path) : path(base);
  return { liquid, type: fieldType, list };
}
