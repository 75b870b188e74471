const VERSION = String.raw`v?\d+\.\d+(?:\.\d+)?(?:[-+.]?[a-z\d][\w.+-]*)?`;
/** A version, perhaps after a package's name: `core 1.2.3`, `core@1.2.3` or `core-v1.2.3`. */
const NAMED_VERSION = String.raw`(?:(?!notes )[\w@/.-]+[ @/-])?(?:version )?${VERSION}`;

const BARE_VERSION = /^v?\d+\.\d+\.\d+(?:-[\w.-]+|(?:a|b|rc)\d+)?(?:\+[\w.-]+)?$/;
/** What CI, forges and gitmoji add around a subject. */
const DECORATION =
  /\[(?:(?:skip|no)[ -](?:ci|actions)|(?:ci|actions)[ -]skip)\]|\*\*\*NO_CI\*\*\*|\([#!]\d+\)|^Merged PR \d+:|:bookmark:|🔖/gi;
const TYPE = /^(chore|build|ci|release|bump)(?:\(([^()]*)\))?: +/i;

const anyOf = (...patterns: string[]) => new RegExp(`^(?:${patterns.join("|")})$`, "i");

const RELEASE = anyOf(
  // release-it, release-please, release-plz, cargo-release, lerna
  `(?:release[ds]?|releasing|publish) ${NAMED_VERSION}`,
  `prepare (?:for )?(?:release |version )?${VERSION}(?: release)?`,
  // bumpversion, commitizen, sbt-release
  `(?:(?:bump(?:ed)?|set(?:ting)?) )?version:? (?:to |(?:from )?${VERSION} (?:→|->|to) )?${VERSION}`,
  `bump to ${VERSION}`,
  // changesets
  String.raw`(?:version packages|\[ci\] release)(?: \([\w.-]+\))?`,
  String.raw`releasing: releasing \d+ package\(s\)`,
  // These tools sign their subjects.
  String.raw`(?:\(cargo-release\)|\[maven-release-plugin\]|\[gradle release plugin\]) .+`,
);
/** Too short to be sure of without a type such as `chore:` before it. */
const AFTER_TYPE = anyOf("release(?: main| master)?", "publish");
const AFTER_RELEASE_TYPE = anyOf(NAMED_VERSION);
/** Lerna lists the versions below a bare "Publish". */
const LERNA_BODY = /^ ?- \S+@\d+\.\d+\.\d+/m;

/** Whether this is the commit that a release tool makes to set a new version. */
export function isReleaseCommit(subject: string, text: string): boolean {
  if (subject.length > 200 || !/\d\.\d|releas|publish|version/i.test(subject)) return false;
  const plain = subject.replace(DECORATION, "").trim();
  const [prefix = "", type = "", scope = ""] = TYPE.exec(plain) ?? [];
  // The version is a dependency's.
  if (/^(?:dev-)?deps/i.test(scope)) return false;
  const rest = plain.slice(prefix.length);
  if (BARE_VERSION.test(rest) || RELEASE.test(rest)) return true;
  if (prefix === "") return rest === "Publish" && LERNA_BODY.test(text);
  return AFTER_TYPE.test(rest) || (/release/i.test(type + scope) && AFTER_RELEASE_TYPE.test(rest));
}
