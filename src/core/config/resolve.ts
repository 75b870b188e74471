import { resolveBump } from "./bump.js";
import { checkSchema, entriesInOrder } from "./check-schema.js";
import type { Config, ConfigOrigin, JiraConfig, OutputConfig } from "./config.js";
import { resolveConventional } from "./conventional.js";
import { changesInCopy } from "./copy.js";
import { sourceOf, toOrigin } from "./origin.js";
import { resolveOverrides } from "./overrides.js";
import { resolveProjects } from "./projects.js";
import { SettingReader } from "./reader.js";
import { DEFAULT_SECTIONS, resolveSections, withSections } from "./sections.js";
import { PLAIN_OBJECT, type Source } from "./source.js";
import type { WrittenConfig } from "./settings.js";
import { resolveVersionFiles } from "./version-files.js";

let defaults: Config | undefined;

const RESOLVED = new WeakSet<Config>();

/** A spread copy has the same origin as its configuration. A clone has one that is not in here. */
const ORIGINALS = new WeakMap<ConfigOrigin, { config: Config; find: Source["findPackages"] }>();

/** Validates settings and fills in the defaults; api/resolve-config.ts has the full contract. @internal */
export function resolveConfig(
  input?: WrittenConfig | Config,
  findPackages?: Source["findPackages"],
): Config {
  if (input === undefined) return (defaults ??= resolveChecked({}, PLAIN_OBJECT));
  if (!isConfig(input))
    return resolveChecked(checkSchema(input, PLAIN_OBJECT), { ...PLAIN_OBJECT, findPackages });
  if (RESOLVED.has(input)) return input;

  const { origin } = input;
  const original = ORIGINALS.get(origin);
  const source = sourceOf(origin, original?.find ?? findPackages);
  const resolve = (from: { settings: object; resolved: Partial<Config> }) =>
    resolveChecked(checkSchema(from.settings, source), source, from.resolved);
  return resolve(changesInCopy(input, original?.config ?? resolve(origin), !original));
}

function isConfig(input: unknown): input is Config {
  return (input as { origin?: { keyOrders?: unknown } } | null)?.origin?.keyOrders !== undefined;
}

/** Resolves settings that match the schema. The values in `resolved` are used as they are. @internal */
export function resolveChecked(
  settings: WrittenConfig,
  source: Source,
  resolved: Partial<Config> = {},
): Config {
  const configured = resolveSections(settings.sections ?? DEFAULT_SECTIONS, source);
  const table = resolved.sections ? withSections(configured, resolved.sections) : configured;
  const read = new SettingReader(source, table);
  const find = source.findPackages;
  const packages: ConfigOrigin["packages"] = [];
  const findPackages =
    find &&
    ((pattern: string) => {
      const found = find(pattern);
      packages.push([pattern, found]);
      return found;
    });
  const projects = resolveProjects(settings.projects, read, { ...source, findPackages });
  const { limits = {}, scopes = [], ignore = {} } = settings;
  const scopeTitles = Array.isArray(scopes)
    ? scopes.map((scope) => [scope, scope] as const)
    : entriesInOrder(scopes);
  const conventional = resolveConventional(settings.conventional, read);
  const config: Config = {
    file: source.file,
    dir: source.dir,
    ...table,
    conventions: settings.conventions ?? ["block"],
    inherit: settings.inherit ?? "none",
    require: settings.require ?? "commit",
    rules: settings.rules ?? {},
    limits: {
      subject: limits.subject ?? 72,
      title: limits.title ?? 80,
      bodyLine: limits["body-line"] ?? 100,
      subjectText: limits["subject-text"] ?? 72,
      footerLine: limits["footer-line"] ?? 100,
    },
    cases: {
      type: settings.cases?.type ?? { always: ["lower-case"] },
      scope: settings.cases?.scope ?? { always: ["lower-case"] },
      subject: settings.cases?.subject ?? { never: ["sentence-case"] },
    },
    types: settings.types ?? ["feat", "fix", ...conventional.skippedTypes],
    scopes: new Map(scopeTitles.map(([scope, title]) => [scope.toLowerCase(), title])),
    ignore: {
      authors: new Set(ignore.authors?.map((author) => author.toLowerCase())),
      messages: (ignore.messages ?? []).map((text, index) =>
        read.requiredPattern(text, ["ignore", "messages", index]),
      ),
    },
    history: {
      gitPath: settings["git-path"] ?? null,
      skipUpTo: settings["skip-commits-up-to"]?.toString() ?? null,
      overrides: resolveOverrides(settings, projects, read),
      tagPattern: read.pattern(settings["tag-pattern"], ["tag-pattern"]),
      tagOrder: settings["tag-order"] ?? "version",
      releaseDate: settings["release-date"] ?? "tag",
      maxCommits: settings["max-commits"] ?? null,
      submodules: settings.submodules ?? false,
      preReleases: settings["pre-releases"] ?? "fold",
      skipReleases: read.pattern(settings["skip-releases"], ["skip-releases"]),
      emptyReleases: settings["empty-releases"] ?? true,
      keepReverted: settings["keep-reverted"] ?? false,
      keepDuplicates: settings["keep-duplicates"] ?? false,
      paths: settings.paths ?? [],
      excludePaths: settings["exclude-paths"] ?? [],
    },
    bump: resolveBump(settings.bump, read),
    confirm: settings.confirm ?? true,
    projects,
    versionFiles: resolveVersionFiles(settings["version-files"], ["version-files"], read),
    output: resolveOutput(settings, read),
    trailerKey: settings.trailer?.key ?? "Changelog",
    conventional,
    untaggedSection: read.section(settings["tagged-lines"]?.["untagged-section"], [
      "tagged-lines",
      "untagged-section",
    ]),
    jira: resolveJira(settings.jira, read),
    creditGroups: settings["credit-groups"] ?? [],
    ...resolved,
    origin: toOrigin(settings, resolved, source, packages),
  };
  RESOLVED.add(config);
  ORIGINALS.set(config.origin, { config, find });
  return config;
}

function resolveOutput(settings: WrittenConfig, read: SettingReader): OutputConfig {
  return {
    changelog: settings.changelog ?? null,
    links: settings.links === true ? {} : settings.links || null,
    replacements: read.replacements(settings.replacements, ["replacements"]),
    sort: settings.sort ?? "newest",
    breakingFirst: settings["breaking-first"] ?? true,
    groupBreaking: settings["group-breaking"] ?? false,
    groupByScope: settings["group-by-scope"] ?? false,
    dateFormat: settings["date-format"] ?? "%Y-%m-%d",
    dateFormatIsSet: settings["date-format"] !== undefined,
    styleIsSet: settings.style !== undefined,
    style: settings.style ?? "default",
    template: settings.template ?? null,
    header: settings.header ?? null,
    footer: settings.footer ?? null,
  };
}

function resolveJira(settings: WrittenConfig["jira"] = {}, read: SettingReader): JiraConfig {
  return {
    url: settings.url ?? null,
    keyPattern: read.pattern(settings["key-pattern"], ["jira", "key-pattern"]),
    types: new Map(
      Object.entries(settings.types ?? {}).map(([type, name]) => [
        type.toLowerCase(),
        read.requiredSection(name, ["jira", "types", type]),
      ]),
    ),
    descriptionPattern: read.pattern(
      settings["description-pattern"],
      ["jira", "description-pattern"],
      "s",
    ),
  };
}
