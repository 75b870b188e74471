// Generates large histories with git fast-import, the same on every run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ENV, run } from "./measure.mjs";

const WORDS =
  `the a of to when and with for read write buffer parser request cache index file option error path
  value stream handler missing faster avoid return check update remove allow report table column server`.split(
    /\s+/,
  );
const SECTIONS = ["features", "fixes", "fixes", "perf", "docs"];

/**
 * A repository in which every second commit has an entry, every 20th is a merge, and each of the
 * others changes a file of one project. It is kept in `work` for the next run.
 */
export async function generateHistory(work, size) {
  const dir = join(work, `history-${size.commits}-${size.tags}-${size.projects}`);
  if (existsSync(join(dir, "done"))) return dir;
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(dir, { recursive: true });
  run({ argv: ["git", "init", "-q", "-b", "main"], cwd: dir });
  const git = spawn("git", ["fast-import", "--quiet"], {
    cwd: dir,
    env: ENV,
    stdio: ["pipe", 2, 2],
  });
  for (const text of stream(size)) if (!git.stdin.write(text)) await once(git.stdin, "drain");
  git.stdin.end();
  if ((await once(git, "close"))[0] !== 0) throw new Error("git fast-import failed");
  run({ argv: ["git", "pack-refs", "--all"], cwd: dir });
  const projects = Array.from({ length: size.projects }, (_, n) => `  p${n}: { dirs: [p${n}] }\n`);
  writeFileSync(join(dir, ".mkchlog.yml"), `projects:\n${projects.join("")}`);
  writeFileSync(join(dir, "done"), "");
  return dir;
}

function* stream({ commits, tags, projects }) {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const words = (amount) =>
    Array.from({ length: amount }, () => WORDS[random(WORDS.length)]).join(" ");
  const paragraph = (lines) => Array.from({ length: lines }, () => words(11)).join("\n");

  function message(number) {
    if (number % 20 === 0)
      return `Merge pull request #${number / 20} from team/topic\n\n${words(6)}\n`;
    const lines = random(8);
    const text = `Change ${words(6)}\n\n${lines === 0 ? "" : `${paragraph(lines)}.\n\n`}`;
    if (number % 2 === 0) return `${text}changelog: skip\n`;
    const rest = random(2)
      ? "title-is-enough: true"
      : `description: Now ${words(10)}\n    ${words(8)}.`;
    return `${text}changelog:\n  section: ${SECTIONS[random(5)]}\n  title: Better ${words(5)} ${number}\n  ${rest}\n`;
  }

  const perTag = Math.floor(commits / tags);
  for (let number = 1; number <= commits; number++) {
    const who = `Author ${random(50)} <author@example.com> ${1_500_000_000 + number * 60} +0000`;
    const text = message(number);
    // Of every 20, commits 16 to 18 are a branch, 19 goes on beside it, and 20 merges the two.
    const from = number === 1 ? "" : `from :${number % 20 === 19 ? number - 4 : number - 1}\n`;
    const merge = number % 20 === 0 ? `merge :${number - 2}\n` : "";
    const content = `data ${String(number).length}\n${number}\n`;
    const file = merge ? "" : `M 644 inline p${random(projects)}/file\n${content}`;
    yield `commit refs/heads/main\nmark :${number}\nauthor ${who}\ncommitter ${who}\ndata ${text.length}\n${text}${from}${merge}${file}\n`;
    const release = number / perTag;
    if (Number.isInteger(release))
      yield `reset refs/tags/v${Math.floor(release / 50)}.${release % 50}.0\nfrom :${number}\n\n`;
  }
}
