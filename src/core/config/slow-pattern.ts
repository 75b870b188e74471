import { MkchlogError } from "../diagnostics/error.js";
import { withTimeLimit } from "../text/time-limit.js";

const MAX_SECONDS = 2;
/** Starting the timer costs far more than a usual match, so it is not used for so few steps. */
const FEW_STEPS = 1e8;

/** A pattern of the settings. A match that takes too long throws an error that names its `key`. */
export class TimedPattern extends RegExp {
  readonly #key: string;
  readonly #maxSteps = maxSteps(this.source, this.multiline);

  /** `matchAll` and `split` make a copy, and give only the first two arguments. */
  constructor(pattern: RegExp, flags: string, key = "") {
    super(pattern, flags);
    this.#key = #key in pattern ? pattern.#key : key;
  }

  override exec(text: string): RegExpExecArray | null {
    if (this.#maxSteps(text.length) <= FEW_STEPS) return super.exec(text);
    const match = withTimeLimit(() => super.exec(text), MAX_SECONDS * 1000);
    if (match !== undefined) return match;
    throw new MkchlogError(
      "invalid-config",
      `the pattern in ${this.#key} did not finish in ${MAX_SECONDS} seconds: ${this.source}`,
      String.raw`rewrite it so that a text can match in only one way, as [\w\s]+ in place of (\w+\s?)+`,
    );
  }
}

/** An upper limit for the ways that a match can try, from the length of the text. */
function maxSteps(source: string, multiline: boolean): (length: number) => number {
  const syntax = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|(?<=\()\?/gs, "x");
  if (/\)[*+{]/.test(syntax)) return () => Infinity;
  const count = (pattern: RegExp) => syntax.match(pattern)?.length ?? 0;
  const hasOneStart = syntax.startsWith("^") && !multiline && !syntax.includes("|");
  const repeats = count(/[*+{]/g) + (hasOneStart ? 0 : 1);
  const choices = 2 ** count(/[?|]/g);
  return (length) => choices * (length + 1) ** repeats;
}
