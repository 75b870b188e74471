import { listSome } from "../core/text/words.js";
import { spellVersion } from "../packages/spelling.js";
import { describeLostLine, printVersionLine } from "../packages/stale-lines.js";
import { lineNumbers, yamlText } from "../packages/version-files.js";
import type { Problems } from "./check-builds.js";
import { required } from "./facts.js";
import type { Releases } from "./plan/choose.js";

const BY_HAND = "commit the right version, and tag that commit with git tag";

/** Finds the files that would have an old version at the tag. With `isCommitted`, nothing sets them any more. */
export function checkVersions(releases: Releases, isCommitted: boolean): Problems {
  const unset = isCommitted ? unsetFields(releases) : [];
  if (unset.length > 0) return unset;
  const unlisted = unlistedLines(releases).map(([message, hint]): Problems[number] => [
    message,
    isCommitted ? BY_HAND : hint,
  ]);
  return [...unlisted, ...unknownPlaces(releases)];
}

function unsetFields(releases: Releases): Problems {
  const unset = [...releases].flatMap(([own, { version }]) =>
    required(own.versions)
      .fields.filter((field) => !field.mayLag && field.text !== spellVersion(version, field))
      .map(({ file, text }) => `${file.name} has ${text} in place of ${version}`),
  );
  return unset.length > 0 ? [[`in the commit to tag, ${listSome(unset, 5)}`, BY_HAND]] : [];
}

function unlistedLines(releases: Releases): Problems {
  const stale = [...releases].flatMap(([{ staleLines }, { version }]) =>
    staleLines.filter(({ places }) =>
      places.some((one) => one.text !== spellVersion(version, one)),
    ),
  );
  if (stale.length === 0) return [];
  const where = stale.map(({ path, places }) => `${path}:${lineNumbers(places.slice(0, 1))}`);
  const paths = [...new Set(stale.map(({ path }) => path))];
  const hint = [
    "to have it set, add this to the configuration:",
    "version-files:",
    ...stale.map((line) => `  ${printVersionLine(line)}`),
    "to leave a file as it is, add this instead:",
    ...paths.slice(0, 3).map((path) => `  - ${yamlText(`!${path}`)}`),
  ];
  const message = `earlier releases set the version in ${listSome(where, 5)}, which would keep the old one`;
  return [[message, hint.join("\n")]];
}

function unknownPlaces(releases: Releases): Problems {
  const orKeep = (path: string) =>
    `to leave it as it is, add this to version-files:\n  - ${yamlText(`!${path}`)}`;
  return [...releases.keys()].flatMap(({ versions, staleLines }): Problems => [
    ...required(versions).unknown.map((name): Problems[number] => [
      `the package would keep its old version, because mkchlog cannot tell where ${name} takes it from`,
      `add the file that holds it to the configuration: version-files: [path/to/version.py]\n${orKeep(name)}`,
    ]),
    ...staleLines
      .filter(({ places }) => places.length === 0)
      .map((one): Problems[number] => [
        describeLostLine(one),
        `commit that line with the new version in it\n${orKeep(one.path)}`,
      ]),
  ]);
}
