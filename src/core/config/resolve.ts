import { resolveBump } from "./bump.js";
import { checkSchema, entriesInOrder, keysInOrder } from "./check-schema.js";
import type { Config, JiraConfig, OutputConfig } from "./config.js";
import { resolveConventional } from "./conventional.js";
import { changesInCopy } from "./copy.js";
import { resolveOverrides } from "./overrides.js";
import { resolveProjects } from "./projects.js";
import { SettingReader } from "./reader.js";
import { DEFAULT_SECTIONS, resolveSections, withSections } from "./sections.js";
import { PLAIN_OBJECT, type Source } from "./source.js";
import type { WrittenConfig } from "./settings.js";
import { resolveVersionFiles } from "./version-files.js";

let defaults: Config | undefined;

/** Validates settings and fills in the defaults; api/resolve-config.ts has the full contract. @internal */
export function resolveConfig(
  input?: WrittenConfig | Config,
  findPackages?: Source["findPackages"],
): Config {
  if (input === undefined) return (defaults ??= resolveChecked({}, PLAIN_OBJECT));
  if (!isConfig(input))
    return resolveChecked(checkSchema(input, PLAIN_OBJECT), { ...PLAIN_OBJECT, findPackages });
  const { config, findPackages: find = findPackages } = input.origin();
  if (config === input) return config;

  const { settings, resolved } = changesInCopy(input);
  const source = {
    ...PLAIN_OBJECT,
    file: config.file,
    dir: config.dir,
    keysOf: keysInOrder,
    findPackages: find,
  };
  return resolveChecked(checkSchema(settings, source), source, resolved);
}

function isConfig(input: unknown): input is Config {
  return typeof (input as Partial<Config> | null)?.origin === "function";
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
  const projects = resolveProjects(settings.projects, read, source);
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
      overrideOf: resolveOverrides(settings, projects, read),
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
    origin: () => ({ config, settings, resolved, findPackages: source.findPackages }),
  };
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
