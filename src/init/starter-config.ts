import { Document, Scalar, YAMLMap } from "yaml";
import { CONVENTION_NAMES } from "../core/commit/conventions/conventions.js";
import type { CalendarUnit } from "../core/config/config.js";
import type {
  ConventionName,
  Requirement,
  WrittenBump,
  WrittenLinks,
  WrittenProject,
  WrittenSection,
} from "../core/config/settings.js";
import { defaultSections, sectionFor, type SectionsById } from "./adopt-sections.js";
import { EMPTY_BASELINE, type Baseline } from "./baseline.js";
import { BOTS } from "./bots.js";

const MAX_LINES_OF_IDS = 20;

export interface StarterOptions {
  conventions: readonly ConventionName[];
  links?: boolean | WrittenLinks;
  require?: Requirement;
  sections?: SectionsById;
  /** Ids to add to those sections. */
  extraSections?: readonly string[];
  projects?: ReadonlyMap<string, WrittenProject>;
  bump?: WrittenBump;
  /** The section of every Conventional Commit with a `!`, whatever its type. */
  breakingSection?: string | undefined;
  /** The section of commits that have no known type. */
  otherSection?: string | undefined;
  /** Prefixes of subjects that name a part of the code, and no kind of change. */
  scopes?: readonly string[];
  changelog?: string | undefined;
  calendar?: CalendarUnit | undefined;
}

/** The commented `.mkchlog.yml` that a project starts with. */
export function starterConfig(
  options: StarterOptions,
  { skipUpTo, skipList, accepted }: Baseline = EMPTY_BASELINE,
): string {
  const { conventions, links, require: required = "commit", extraSections = [] } = options;
  const { projects, breakingSection, otherSection } = options;
  const file = new CommentedYaml();
  file.comment(
    "mkchlog's settings. Every key is described in its docs/reference/configuration.md.",
  );

  // A Map, because an object would move ids such as 123 to the front.
  const sections = new Map<string, object>();
  const extra = extraSections.map((id): [string, WrittenSection] => [id, sectionFor(id)]);
  const all = [...(options.sections ?? defaultSections()), ...extra];
  for (const [id, { title = id, aliases = [], bump, hidden }] of all)
    sections.set(id, {
      title,
      aliases: aliases.length > 0 ? file.inline(aliases) : undefined,
      bump,
      hidden,
    });
  file.comment(
    "Printed in this order; empty ones are left out. A commit names one by its id or an alias.",
    "bump says how an entry raises the version (default: patch).",
  );
  file.set("sections", sections);
  file.comment(
    'List an entry such as "fixes!: ..." with the breaking changes, not with the fixes.',
  );
  file.set("group-breaking", true);

  file.comment(`How commits give their entries: ${CONVENTION_NAMES.join(", ")}.`);
  file.set("conventions", file.inline(conventions));
  const { scopes = [], changelog, calendar } = options;
  const matchers = [
    breakingSection && { subject: String.raw`^\w+(\(.*\))?!:`, section: breakingSection },
    scopes.length > 0 && {
      message: String.raw`(?i)^(${scopes.join("|")})(?:\(.*\))?!?:`,
      section: "other",
      scope: "$1",
    },
  ].filter(Boolean);
  if (conventions.includes("conventional") && (matchers.length > 0 || otherSection)) {
    file.comment("Where commits go whose type does not tell their section.");
    file.set("conventional", {
      matchers: matchers.length > 0 ? matchers : undefined,
      "other-section": otherSection,
    });
  }
  file.comment("What a block copies from its commit by default: none, title (the subject) or all.");
  file.set("inherit", "none");
  file.comment("What needs an entry: each commit, or each branch, so that WIP commits pass.");
  file.set("require", required);
  file.comment('Commits that need no entry: by their authors, or as in messages: ["^WIP"].');
  file.set("ignore", { authors: BOTS });
  file.comment(
    "Link entries to their commits and pull requests.",
    ...(links ? [] : ["links: true"]),
  );
  if (links) file.set("links", links);

  if (changelog !== undefined) {
    file.comment("The file that releases are added to.");
    file.set("changelog", changelog);
  }
  if (calendar) {
    file.comment("Versions start with the date, down to the year, the month or the day.");
    file.set("bump", { calendar });
  }

  if (projects?.size) {
    file.comment(
      "The packages of the workspace. Each has its own version, tags and changelog.",
      "A * in dirs makes a project of each package there, also of those that are added later.",
    );
    const written = [...projects].map(
      ([name, one]) => [name, { ...one, dirs: file.inline(one.dirs) }] as const,
    );
    file.set("projects", new Map(written));
    if (Object.keys(options.bump ?? {}).length > 0) {
      file.comment("Which projects are released together.");
      file.set("bump", options.bump);
    }
    file.comment(
      "A commit that changes no project's files is listed nowhere. To reject it: error.",
    );
    file.set("rules", { "missing-project": "off" });
  }

  if (skipUpTo !== null) {
    file.comment(
      "This commit and its ancestors predate mkchlog, and are neither checked nor listed.",
    );
    file.set("skip-commits-up-to", quoted(skipUpTo));
  }
  if (skipList.length > 0) {
    file.comment("Further commits from before mkchlog that have no usable entry.");
    const short = skipList.map((sha) => quoted(sha.slice(0, 12)));
    const isLong = skipList.length > MAX_LINES_OF_IDS;
    file.set("skip-commits-list", isLong ? file.inline(short) : skipList.map(quoted));
  }
  if (accepted.length > 0) {
    file.comment("Incomplete entries from before mkchlog, taken as they are.");
    file.set("overrides", new Map(accepted.map((sha) => [quoted(sha), {}])));
  }
  // The YAML library can only put all ids on one line, or each on its own.
  return file
    .toString()
    .replace(
      /(?<=^skip-commits-list: )\[(.*)\]$/m,
      (_, ids: string) => `[\n  ${ids.replace(/((?:"\w+", ){5}"\w+",) /g, "$1\n  ")}\n  ]`,
    );
}

/** Quotes let a user replace a commit id with one that has only digits, which YAML reads as a number. */
function quoted(sha: string): Scalar {
  return Object.assign(new Scalar(sha), { type: Scalar.QUOTE_DOUBLE });
}

/** A YAML map that is written from top to bottom, with paragraphs of comments between its keys. */
class CommentedYaml {
  readonly #map = new YAMLMap();
  // `compat` also quotes words such as `yes`, which tools for YAML 1.1 would read as booleans.
  readonly #document = new Document(this.#map, { compat: "yaml-1.1" });
  #paragraphs: string[] = [];

  comment(...lines: string[]): void {
    this.#paragraphs.push(lines.map((line) => ` ${line}`).join("\n"));
  }

  set(name: string, value: unknown): void {
    const key = new Scalar(name);
    key.spaceBefore = this.#map.items.length > 0;
    key.commentBefore = this.#paragraphs.splice(0).join("\n\n");
    this.#map.add(this.#document.createPair(key, value));
  }

  /** A list that is written on one line. */
  inline(items: readonly (string | Scalar)[]): unknown {
    return this.#document.createNode(items, { flow: true });
  }

  toString(): string {
    this.#document.comment = this.#paragraphs.join("\n\n");
    return this.#document.toString({ lineWidth: 0, flowCollectionPadding: false });
  }
}
