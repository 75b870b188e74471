// Input at and beyond the limits.
const MIB = 1024 * 1024;
const fill = (piece, size) => piece.repeat(Math.floor(size / piece.length));
const INHERIT = "\n\nchangelog:\n  section: fixes\n  inherit: all\n";
const aliases = Array.from(
  { length: 20 },
  (_, n) => `a${n + 1}: &a${n + 1} [${fill(`*a${n},`, 45)}]\n`,
);

export const REFUSED_MESSAGES = {
  "message of 50 MB": fill("word\n", 50e6),
  "block of 1 MB": `Subject\n\nchangelog:\n${fill("  title: word\n", 1e6)}`,
  "block nested 60,000 deep": `Subject\n\nchangelog: {a: ${fill("[", 60_000)}`,
};

export const REFUSED_SETTINGS = {
  "settings of 50 MB": fill("# word\n", 50e6),
  "settings nested 1,000,000 deep": `a: ${fill("[", MIB - 3)}`,
  "settings with 20 levels of aliases": `a0: &a0 x\n${aliases.join("")}`,
};

/** Messages of a given size that tempt a parser or an escaper into quadratic time. */
export const AWKWARD_MESSAGES = {
  spaces: (size) => `Subject\n\na${fill(" ", size)}b${INHERIT}`,
  "open links": (size) => `Subject\n\n${fill("[a](", size)}${INHERIT}`,
  backticks: (size) => `Subject\n\n${fill("`a``", size)}${INHERIT}`,
  trailers: (size) => `Subject\n\n${fill("Acked-by: A <a@b>\n", size)}${INHERIT}`,
  blocks: (size) => `Subject\n${fill(INHERIT, size)}`,
};
