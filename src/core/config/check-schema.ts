import type { ErrorObject } from "ajv";
import { validate as validateSchema } from "../../../schema/config.schema.json?validator";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import { configError, type Source } from "./source.js";
import type { WrittenConfig } from "./settings.js";

const TYPE_WORDS: Record<string, string> = {
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a map of keys",
};

/** Checks settings against schema/config.schema.json, and throws a readable error for the first problem. */
export function checkSchema(value: unknown, source: Source): WrittenConfig {
  const settings = withoutEmptyKeys(value ?? {}, source, false);
  if (validateSchema(settings)) return settings as WrittenConfig;
  const [error] = validateSchema.errors as [ErrorObject];
  const path = error.instancePath
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  const params = error.params as Record<string, string | string[]>;
  const schema = error.parentSchema as { properties?: object; description?: string };
  const name =
    path.length === 0
      ? "the configuration"
      : quote(path.findLast((step) => !/^\d{1,3}$/.test(step)) ?? "");
  const key = params.additionalProperty?.toString() ?? error.propertyName;
  const place =
    key === undefined ? source.locate(path, "value") : source.locate([...path, key], "key");
  const typed = String(error.data);
  const help = schema.description ?? "see docs/reference/configuration.md";

  switch (error.keyword) {
    case "additionalProperties":
      throw configError(
        place,
        `unknown key ${quote(key ?? "")}`,
        suggest(key ?? "", Object.keys(schema.properties ?? {}), "keys"),
      );
    case "enum":
      throw configError(
        place,
        `${name} cannot be ${quote(typed)}`,
        suggest(typed, params.allowedValues as string[], "values"),
      );
    case "type": {
      const expected = [params.type].flat().flatMap((type) => TYPE_WORDS[type ?? ""] ?? []);
      throw configError(place, `${name} must be ${expected.join(" or ")}`, help);
    }
    case "required":
      throw configError(
        place,
        `${name} needs the key "${String(params.missingProperty)}"`,
        "add it",
      );
    case "pattern":
      throw configError(
        place,
        `${quote(typed)} is not valid in ${name}`,
        path[0] === "overrides" && key === undefined ? "write skip, or the keys of a block" : help,
      );
    default:
      throw configError(place, `${name} ${error.message ?? "is not valid"}`, help);
  }
}

/** Removes keys without a value. In a map of sections they are kept, because the key is the id. */
function withoutEmptyKeys(value: unknown, source: Source, keep: boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutEmptyKeys(item, source, false));
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Record<string, unknown>;
  const keys = source.keysOf(value).filter((key) => keep || (fields[key] ?? null) !== null);
  const copy = Object.fromEntries(
    keys.map((key) => [
      key,
      withoutEmptyKeys(fields[key] ?? null, source, !keep && /^(sub)?sections$/.test(key)),
    ]),
  );
  KEY_ORDER.set(copy, keys);
  return copy;
}

const KEY_ORDER = new WeakMap<object, string[]>();

/** The keys of a map in the checked settings, in the order that the file has them. */
export function keysInOrder(map: object): string[] {
  return KEY_ORDER.get(map) ?? Object.keys(map);
}

export function entriesInOrder<T>(map: Record<string, T>): [string, T][] {
  return keysInOrder(map).map((key) => [key, map[key] as T]);
}

/** The top-level keys. The compiled validator gives access to its schema only through an error. */
export function settingNames(): string[] {
  validateSchema(null);
  const [{ parentSchema }] = validateSchema.errors as [ErrorObject];
  return Object.keys((parentSchema as { properties: object }).properties);
}
