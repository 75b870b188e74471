/** A path with forward slashes, and without empty steps, `.`, or a `..` that can be resolved. */
export function normalizePath(path: string): string {
  const isAbsolute = /^[\\/]/.test(path);
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === "" || step === ".") continue;
    if (step !== "..") steps.push(step);
    else if (steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (!isAbsolute) steps.push(step);
  }
  if (steps.length === 0 && !isAbsolute) steps.push(".");
  const end = steps.length > 0 && /[\\/]$/.test(path) ? "/" : "";
  return (isAbsolute ? "/" : "") + steps.join("/") + end;
}
