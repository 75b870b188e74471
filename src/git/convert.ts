import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { tryGit } from "./run.js";

/**
 * Decodes text with git's own iconv; null if git cannot. Node lacks names such as CP932, and
 * reads most syllables of CP949 wrongly. Of git's commands, only mailinfo converts without storing.
 */
export async function decodeWithGit(bytes: Buffer, encoding: string): Promise<string | null> {
  // A mark before each line keeps mailinfo from taking it for a header or the start of a patch.
  const marked = Buffer.from(bytes.toString("latin1").replace(/^/gm, "|"), "latin1");
  const mail = `Content-Type: text/plain; charset=${encoding}\nContent-Transfer-Encoding: base64\n\n${marked.toString("base64")}\n`;
  const folder = mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), "mkchlog-"));
  try {
    // A setting, because git 2.39 ignores mailinfo's --encoding.
    const args = ["-c", "i18n.commitEncoding=UTF-8", "mailinfo", "-u", "--no-scissors"];
    const [text, patch] = [join(folder, "text"), join(folder, "patch")];
    const { ok } = await tryGit(process.cwd(), [...args, text, patch], mail);
    return ok ? readFileSync(text, "utf8").replace(/(?<![^\n])\|/g, "") : null;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
