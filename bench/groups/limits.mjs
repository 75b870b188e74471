// Input at and beyond the limits.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyScript, git, mkchlog } from "../jobs.mjs";
import { measure } from "../measure.mjs";
import { memory, printComparison, printTable, ratio, time } from "../report.mjs";

const MIB = 1024 * 1024;
const fill = (piece, size) => piece.repeat(Math.floor(size / piece.length));
const INHERIT = "\n\nchangelog:\n  section: fixes\n  inherit: all\n";
const aliases = Array.from(
  { length: 20 },
  (_, n) => `a${n + 1}: &a${n + 1} [${fill(`*a${n},`, 45)}]\n`,
);

const REFUSED_MESSAGES = {
  "message of 50 MB": fill("word\n", 50e6),
  "block of 1 MB": `Subject\n\nchangelog:\n${fill("  title: word\n", 1e6)}`,
  "block nested 60,000 deep": `Subject\n\nchangelog: {a: ${fill("[", 60_000)}`,
};

const REFUSED_SETTINGS = {
  "settings of 50 MB": fill("# word\n", 50e6),
  "settings nested 1,000,000 deep": `a: ${fill("[", MIB - 3)}`,
  "settings with 20 levels of aliases": `a0: &a0 x\n${aliases.join("")}`,
};

/** Messages of a given size that tempt a parser or an escaper into quadratic time. */
const AWKWARD_MESSAGES = {
  spaces: (size) => `Subject\n\na${fill(" ", size)}b${INHERIT}`,
  "open links": (size) => `Subject\n\n${fill("[a](", size)}${INHERIT}`,
  backticks: (size) => `Subject\n\n${fill("`a``", size)}${INHERIT}`,
  trailers: (size) => `Subject\n\n${fill("Acked-by: A <a@b>\n", size)}${INHERIT}`,
  blocks: (size) => `Subject\n${fill(INHERIT, size)}`,
};

const SMALL_HEAP = { NODE_OPTIONS: "--max-old-space-size=512" };

export function limits({ rounds, scratch }) {
  const cwd = mkdtempSync(join(scratch, "limits-"));
  const refusals = (inputs, args, outcome) =>
    Object.entries(inputs).map(([name, text]) => {
      writeFileSync(join(cwd, name), text);
      return { ...mkchlog(cwd, [...args, name], null), name, env: SMALL_HEAP, ...outcome };
    });
  const jobs = [
    ...refusals(REFUSED_MESSAGES, ["check", "--message"], { statuses: [1], says: /1 error/ }),
    ...refusals(REFUSED_SETTINGS, ["gen", "--config"], { statuses: [2], says: /error: settings/ }),
  ];
  printComparison("Refusals", measure([emptyScript, ...jobs], rounds));

  git(cwd, ["init", "-q"]);
  const rows = Object.entries(AWKWARD_MESSAGES).map(([name, make]) => {
    const sizes = [250_000, 1_000_000].map((size) => {
      git(cwd, ["commit", "-q", "--allow-empty", "-F", "-"], make(size));
      const range = `${git(cwd, ["rev-parse", "HEAD"])}^!`;
      return { ...mkchlog(cwd, ["gen", "--strict", range], null), env: SMALL_HEAP };
    });
    const [small, large] = measure(sizes, rounds);
    return [name, time(small), time(large), ratio(large, small), memory(large)];
  });
  printTable("Large messages", ["`gen` on a message of", "250 kB", "1 MB", "ratio", "MiB"], rows);
}
