export interface CommitArguments {
  /** By long name: the last value, true for an option without one, false after `--no-`. */
  options: ReadonlyMap<string, string | boolean>;
  paths: string[];
}

/** "=" marks a value that is required, and "?" one that counts only in the same word. */
const OPTIONS = `
  q,quiet v,verbose F,file= author= date= m,message= c,reedit-message= C,reuse-message= fixup=
  squash= reset-author trailer= s,signoff t,template= e,edit cleanup= status S,gpg-sign? a,all
  i,include interactive p,patch U,unified= inter-hunk-context= o,only n,no-verify verify dry-run short
  branch ahead-behind porcelain long z,null amend post-rewrite u,untracked-files?
  pathspec-from-file= pathspec-file-nul allow-empty allow-empty-message`
  .trim()
  .split(/\s+/)
  .map((text) => {
    const [, short, name = "", value] = /^(?:(\w),)?([\w-]+)([=?])?$/.exec(text) ?? [];
    return { short, name, value };
  });

/** Reads the arguments of `git commit` as git does: `-am x`, `--amen` and `-m --amend` included. */
export function parseCommitArguments(args: readonly string[]): CommitArguments {
  const options = new Map<string, string | boolean>();
  const paths: string[] = [];
  const rest = [...args];
  const take = ({ name, value }: (typeof OPTIONS)[number], attached: string | undefined) =>
    options.set(name, attached ?? (value === "=" ? (rest.shift() ?? "") : true));

  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (arg === "--" || arg === "--end-of-options") paths.push(...rest.splice(0));
    else if (arg.startsWith("--")) {
      const [, name = "", attached] = /^--([^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
      const option = findLong(name);
      const negated = name.startsWith("no-") ? findLong(name.slice(3)) : undefined;
      if (option) take(option, attached);
      else if (negated) options.set(negated.name, false);
    } else if (/^-./.test(arg)) {
      for (let at = 1; at < arg.length; at++) {
        const option = OPTIONS.find(({ short }) => short === arg[at]);
        if (option) take(option, (option.value && arg.slice(at + 1)) || undefined);
        if (option?.value) break;
      }
    } else paths.push(arg);
  }
  return { options, paths };
}

export function amends({ options }: CommitArguments): boolean {
  return options.get("amend") === true;
}

/** Git takes any start of a name, and refuses an ambiguous one before a hook runs. */
function findLong(start: string): (typeof OPTIONS)[number] | undefined {
  return (
    OPTIONS.find(({ name }) => name === start) ?? OPTIONS.find(({ name }) => name.startsWith(start))
  );
}
