import { accessSync, constants, statSync } from "node:fs";
import { posix, win32 } from "node:path";

/** What a search for a program depends on. */
export interface SearchSystem {
  platform: string;
  env: Readonly<Record<string, string | undefined>>;
  isProgram: (path: string) => boolean;
}

/**
 * The absolute path of a program on PATH, or null. Windows and cross-spawn look in the working
 * directory first, and every system does for an empty or relative PATH entry. A repository could
 * put its own `git.cmd` there.
 */
export function findProgram(
  name: string,
  { platform, env, isProgram }: SearchSystem = {
    platform: process.platform,
    env: process.env,
    isProgram: isExecutableFile,
  },
): string | null {
  const paths = platform === "win32" ? windowsPaths(name, env) : posixPaths(name, env);
  return paths.find(isProgram) ?? null;
}

function posixPaths(name: string, { PATH = "/usr/bin:/bin" }: SearchSystem["env"]): string[] {
  return PATH.split(":")
    .filter((folder) => posix.isAbsolute(folder))
    .map((folder) => `${folder}/${name}`);
}

function windowsPaths(name: string, env: SearchSystem["env"]): string[] {
  // In a worker thread, the names of variables keep their letter case.
  const list = (variable: string) =>
    Object.entries(env)
      .find(([key]) => key.toUpperCase() === variable)?.[1]
      ?.split(";");
  const extensions = (list("PATHEXT") ?? [".COM", ".EXE", ".BAT", ".CMD"]).filter(Boolean);
  return (
    (list("PATH") ?? [])
      .map((folder) => folder.replaceAll('"', ""))
      // `\tools` and `C:tools` depend on the working directory too.
      .filter((folder) => /^(?:[a-z]:[\\/]|[\\/]{2})/i.test(folder))
      .flatMap((folder) => extensions.map((extension) => win32.join(folder, name + extension)))
  );
}

function isExecutableFile(path: string): boolean {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
